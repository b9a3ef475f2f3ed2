import { execFileSync } from 'node:child_process';
import type { ApiClient } from '../../test/support/client.js';
import { LarderProcess } from '../../test/support/process.js';
import { table } from '../markdown.js';
import { record } from './samples.js';

const SOLVES_A_ROUND = 250;
const MEMORY_ROUNDS = 4;

export async function withWorker<T>(
  databaseUrl: string,
  use: (worker: LarderProcess) => Promise<T>,
): Promise<T> {
  const worker = new LarderProcess(['worker'], { env: { DATABASE_URL: databaseUrl } });
  try {
    await worker.printed(/is ready/);
    return await use(worker);
  } finally {
    await worker.stop();
  }
}

export function takeover(api: ApiClient, databaseUrl: string, hardId: string): Promise<void> {
  return withWorker(databaseUrl, async (doomed) => {
    const id = await api.startRun(hardId, { relativeGap: 0 });
    for await (const { kind } of api.runEvents(id)) if (kind === 'INCUMBENT') break;
    await withWorker(databaseUrl, async () => {
      const { lastSequence } = await api.run(id, 'lastSequence');
      const killedAt = performance.now();
      await doomed.stop('SIGKILL');
      for await (const { kind, status } of api.runEvents(id, lastSequence)) {
        if (kind === 'STATUS' && status === 'RUNNING') break;
      }
      record('kill -9 of a worker to the takeover of its run', performance.now() - killedAt);
      await api.cancelRun(id);
    });
  });
}

/** A table of the worker's memory after each round. Every other solve uses the LP. */
export async function memoryOverSolves(
  api: ApiClient,
  worker: LarderProcess,
  scenarioId: string,
): Promise<string> {
  const rows: string[][] = [];
  for (let round = 1; round <= MEMORY_ROUNDS; round++) {
    for (let solve = 0; solve < SOLVES_A_ROUND; solve++) {
      await api.finish(await api.startRun(scenarioId, { method: solve % 2 ? 'CONIC' : 'BRANCH_AND_CUT' }));
    }
    const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', String(worker.child.pid)], {
      encoding: 'utf8',
    });
    rows.push([round * SOLVES_A_ROUND, Math.round(Number(kilobytes) / 1024)].map(String));
  }
  return table(['solves in one worker', 'its resident MB'], rows);
}
