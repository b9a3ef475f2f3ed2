import { readFileSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { wholeNumberUpTo } from '../../src/cli/flags.js';
import { describeMachine } from '../machine.js';
import { table, withSection } from '../markdown.js';
import { withDeployment } from './deployment.js';
import type { Figure } from './figure.js';
import { largeImports } from './large-imports.js';
import { liveRun } from './live-run.js';
import { queuedRuns } from './queue.js';

const flags = new Command('npm run bench:load --')
  .description('Loads two servers and their workers. Exits with 1 if a target is missed.')
  .option('--subscribers <n>', 'sockets that follow the live run', wholeNumberUpTo(10_000), 500)
  .option('--seconds <n>', 'how long they follow it', wholeNumberUpTo(3600), 20)
  .option('--runs <n>', 'runs to queue', wholeNumberUpTo(10_000), 200)
  .option('--workers <n>', 'worker processes', wholeNumberUpTo(8), 4)
  .option('--markdown <file>', 'also write the figures into this page')
  .parse()
  .opts<{ subscribers: number; seconds: number; runs: number; workers: number; markdown?: string }>();

const figures: Figure[] = [];
await withDeployment(flags.workers, async (deployment) => {
  for (const part of [queuedRuns, liveRun, largeImports]) {
    const measured = await part(deployment, flags);
    for (const { name, value } of measured) console.error(`${name}: ${value}`);
    figures.push(...measured);
  }
});

const rows = figures.map(({ name, value, target: [text, met] = ['', true] }) => [
  name,
  value,
  met ? text : `${text}: missed`,
]);
const report = `${table(['figure', 'measured', 'target'], rows)}\n\n${describeMachine()}.`;
console.log(report);
if (flags.markdown)
  writeFileSync(flags.markdown, withSection(readFileSync(flags.markdown, 'utf8'), 'load', report));
if (figures.some(({ target }) => target?.[1] === false)) process.exitCode = 1;
