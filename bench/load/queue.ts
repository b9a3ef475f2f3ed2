import { setTimeout as sleep } from 'node:timers/promises';
import { generateScenario } from '../generate/generate-scenario.js';
import { type Deployment, WORKER_APPLICATION } from './deployment.js';
import { counted, type Figure } from './figure.js';

/** Queues small runs all at once, through both servers, and reads from the database what became of each. */
export async function queuedRuns(
  { front, back, db }: Deployment,
  { runs, workers }: { runs: number; workers: number },
): Promise<Figure[]> {
  const scenarioId = await back.importScenario(
    generateScenario({ seed: 1, retailers: 20, dcs: 6, products: 2 }),
  );
  const start = performance.now();
  await Promise.all(
    Array.from({ length: runs }, (_, index) => (index % 2 ? front : back).startRun(scenarioId)),
  );
  let connections = 0;
  do {
    const open =
      await db.$executeRaw`SELECT FROM pg_stat_activity WHERE application_name = ${WORKER_APPLICATION}`;
    connections = Math.max(connections, open);
    await sleep(100);
  } while ((await db.run.count({ where: { scenarioId, endedAt: null } })) > 0);
  const seconds = (performance.now() - start) / 1000;

  const ended = await db.run.findMany({
    where: { scenarioId },
    include: { events: { where: { kind: 'STATUS' }, orderBy: { sequence: 'asc' } } },
  });
  const once = ended.filter(
    ({ events }) => events.map(({ status }) => status).join() === 'QUEUED,RUNNING,COMPLETED',
  );
  return [
    counted('Queued runs that started once and completed once', once.length, runs),
    { name: `The time for them all, on ${workers} workers`, value: `${seconds.toFixed(1)} s` },
    {
      name: 'Connections to Postgres for each worker, at the peak',
      value: (connections / workers).toFixed(1),
    },
  ];
}
