// Builds into dist/, and skips what has not changed. Types are checked by `npm run typecheck`, not here.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';

const CLIENT = 'src/store/generated/client.ts';

function run(tool, ...args) {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve(tool), ...args], {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1' },
  });
}

function clientIsCurrent() {
  if (!existsSync(CLIENT)) return false;
  const models = readdirSync('prisma').filter((file) => file.endsWith('.prisma'));
  return models.every((file) => statSync(`prisma/${file}`).mtimeMs < statSync(CLIENT).mtimeMs);
}

if (!clientIsCurrent()) run('prisma/build/index.js', 'generate', '--no-hints');
run('typescript/bin/tsc', '-p', 'tsconfig.build.json');
if (process.argv.includes('--types')) run('typescript/bin/tsc', '-p', 'tsconfig.types.json');
await import('./build-gazetteer.js');
await import('./build-page.js');
