/** Runs the built `larder` command as a real process. */
import type { SpawnOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { LarderProcess } from './process.js';

export { LarderProcess };

export function runLarder(args: string[], options?: SpawnOptions) {
  return new LarderProcess(args, options).exited;
}

/** A process that is stopped when the current test ends. */
export function startLarder(args: string[], options?: SpawnOptions) {
  const started = new LarderProcess(args, options);
  onTestFinished(async () => void (await started.stop()));
  return started;
}

/** A `larder worker` for the current test, once it is ready. */
export async function startWorker(databaseUrl: string, env: Record<string, string> = {}) {
  const worker = startLarder(['worker'], { env: { DATABASE_URL: databaseUrl, ...env } });
  await worker.printed(/is ready/);
  return worker;
}

/** A folder that is removed when the current test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'larder-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
