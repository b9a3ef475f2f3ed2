import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LarderProcess } from '../test/support/process.js';

/** Runs `work` against a `larder serve` with a database of its own, in a folder that is gone afterwards. */
export async function withOwnServer(
  flags: string[],
  work: (origin: string, folder: string) => Promise<void>,
): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'larder-bench-'));
  const server = new LarderProcess(['serve', '--port', '0', '--data-dir', join(folder, 'data'), ...flags]);
  // A closed pipe or an uncaught error ends this process without running `finally`.
  process.once('exit', () => server.child.kill());
  try {
    await work(await server.origin(), folder);
  } finally {
    await server.stop();
    await rm(folder, { recursive: true, force: true });
  }
}
