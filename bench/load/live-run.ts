import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiClient } from '../../test/support/client.js';
import { generateScenario } from '../generate/generate-scenario.js';
import type { Deployment } from './deployment.js';
import { counted, type Figure, times } from './figure.js';
import { queriesDuring } from './small-queries.js';

const EVENTS = `subscription ($runId: ID!) {
  runEvents(runId: $runId) { sequence kind status createdAt progress { incumbent bound gap nodes seconds } }
}`;

interface Receipt {
  sequence: number;
  storedAt: number;
  receivedAt: number;
}

async function subscribe(api: ApiClient, runId: string, receipts: Receipt[]): Promise<void> {
  for await (const { runEvents } of api.subscribe(EVENTS, { runId })) {
    receipts.push({
      sequence: runEvents.sequence,
      storedAt: Date.parse(runEvents.createdAt),
      receivedAt: Date.now(),
    });
  }
}

async function cpuSecondsOf({ url, key }: ApiClient): Promise<number> {
  const response = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${key}` } });
  return Number(/^process_cpu_seconds_total (\S+)/m.exec(await response.text())?.[1]);
}

/** Starts a run on one server, and follows it from its start on the other, each subscriber on a socket of its own. */
export async function liveRun(
  { front, back }: Deployment,
  { subscribers, workers, seconds }: { subscribers: number; workers: number; seconds: number },
): Promise<Figure[]> {
  const hard = await back.importScenario(
    generateScenario({ seed: 1, retailers: 400, dcs: 60, products: 3, capacity: 'tight' }),
  );
  const start = (): Promise<string> => back.startRun(hard, { relativeGap: 0 });

  // These keep the run waiting until all have subscribed, since its first seconds have the most events.
  const placeholders = await Promise.all(Array.from({ length: workers }, start));
  const runId = await start();
  const receipts = Array.from({ length: subscribers }, (): Receipt[] => []);
  const streams = Promise.all(receipts.map((list) => subscribe(front, runId, list)));
  while (receipts.some((list) => list.length === 0)) await Promise.race([sleep(100), streams]);
  await Promise.all(placeholders.map((id) => back.cancelRun(id)));

  const cpuBefore = await cpuSecondsOf(front);
  const queries = await queriesDuring(front, sleep(seconds * 1000));
  if ((await back.run(runId, 'status')).status !== 'RUNNING')
    throw new Error('The run was not live to the end.');
  await back.cancelRun(runId);
  await streams;
  const cpuSeconds = (await cpuSecondsOf(front)) - cpuBefore;

  const { lastSequence } = await back.run(runId, 'lastSequence');
  const isWhole = (list: Receipt[]): boolean =>
    list.length === lastSequence && list.every(({ sequence }, index) => sequence === index + 1);
  const delays = receipts
    .flatMap((list) => list.slice(1))
    .map(({ storedAt, receivedAt }) => receivedAt - storedAt);
  return [
    counted(`Events in ${seconds} s of a live run`, lastSequence),
    counted('Subscribers that got each of them once, in order', receipts.filter(isWhole).length, subscribers),
    times('An event, from being stored to a subscriber', delays, 250),
    times("A small query to the subscribers' server meanwhile", queries, 50),
    {
      name: "That server's CPU time meanwhile, for each delivery",
      value: `${Math.round((cpuSeconds * 1e6) / delays.length)} µs`,
    },
  ];
}
