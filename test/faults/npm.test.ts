import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../src/system/paths.js';
import { createDatabase } from '../support/database.js';

test('SIGTERM to `npm start` stops the server behind it', async () => {
  const npm = spawn('npm', ['start', '--', '--port', '0', '--workers', '0'], {
    cwd: packagePath(),
    env: { ...process.env, DATABASE_URL: await createDatabase() },
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  let closed = false;
  npm.stderr.on('data', (text) => (log += text));
  // The server shares npm's output, which therefore closes only when both have ended.
  npm.on('close', () => (closed = true));
  onTestFinished(() => void (closed || process.kill(-npm.pid, 'SIGKILL')));

  await expect.poll(() => log).toMatch(/Solving/);
  npm.kill('SIGTERM');
  await expect.poll(() => closed).toBe(true);
});
