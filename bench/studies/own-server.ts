import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { packagePath } from '../../src/paths.js';

/** Runs `work` against a `larder serve` with a database of its own, which is gone afterwards. */
export async function withOwnServer(work: (origin: string) => Promise<void>): Promise<void> {
  const dataDir = await mkdtemp(join(tmpdir(), 'larder-studies-'));
  const server = spawn(
    process.execPath,
    [packagePath('bin/larder.js'), 'serve', '--port', '0', '--data-dir', dataDir],
    {
      env: { ...process.env, DATABASE_URL: undefined, LARDER_LOG_LEVEL: 'warn' },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const closed = once(server, 'close');
  try {
    for await (const line of createInterface(server.stdout)) {
      const [, origin] = /ready at (\S+)/.exec(line) ?? [];
      if (origin) return await work(origin);
    }
    throw new Error('The server did not start.');
  } finally {
    server.kill();
    await closed;
    await rm(dataDir, { recursive: true, force: true });
  }
}
