import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runLarder, temporaryFolder } from '../support/larder.js';
import { expectAsReleased, fixture } from './released.js';

const COMMANDS = [
  ...['serve', 'worker', 'solve', 'simulate', 'convert', 'estimate', 'template'],
  ...['key create', 'key list', 'key revoke', 'backup', 'restore', 'prune'],
];
const SHOP = fixture('shop.json');

/** The arguments and flags in a command's help, with their choices and defaults. */
async function usageOf(command: string) {
  const { stdout } = await runLarder([...command.split(' '), '--help']);
  const entries = stdout.split(/\n(?= {2}-)/).slice(1);
  return {
    arguments: [...stdout.split('\n')[0].matchAll(/<\w+(\.*)>/g)].map(([, dots]) => (dots ? 'many' : 'one')),
    flags: entries.map((entry) => {
      const text = entry.replace(/\s+/g, ' ');
      const [, flag, value] = /(--[\w-]+)( <)?/.exec(text);
      return {
        flag,
        takesValue: Boolean(value),
        choices: /choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/\w+/g),
        // That of --workers depends on the machine.
        default: flag === '--workers' ? undefined : /default: "?([\w.-]+)"?[,)]/.exec(text)?.[1],
        env: /env: (\w+)/.exec(text)?.[1],
      };
    }),
  };
}

async function printedJson(...args: string[]) {
  const { status, stdout } = await runLarder(args);
  return { status, printed: JSON.parse(stdout) };
}

test('every command keeps its arguments, flags, choices and defaults', async () => {
  const usages = {};
  for (const command of COMMANDS) usages[command] = await usageOf(command);
  expectAsReleased('usage', usages);
});

test('solve prints and saves the same fields and figures', async () => {
  const file = join(temporaryFolder(), 'plan.json');
  const result = await printedJson('solve', SHOP, '--json', '--gap', '0', '--to', file);
  expectAsReleased('solve', { ...result, saved: JSON.parse(readFileSync(file, 'utf8')) });
});

test('a scenario with no plan ends with status 3, and its reasons', async () => {
  expectAsReleased('infeasible', await printedJson('solve', SHOP, fixture('too-far.json'), '--json'));
});

test('simulate gives the same figures for the same seed', async () => {
  const { status, printed } = await printedJson('simulate', SHOP, '--json', '--seed', '7', '--days', '100');
  expectAsReleased('simulate', { status, outcome: printed.outcome, simulation: printed.simulation });
});

test('convert and estimate read the released examples as they did', async () => {
  expectAsReleased('convert', await printedJson('convert', 'examples/erp-export', '--to', '-'));
  expectAsReleased('estimate', await printedJson('estimate', 'examples/milk-sales.csv', '--product', 'milk'));
});

test.each([
  [2, ['solve', SHOP, '--gap', 'wide']],
  [2, ['solve', fixture('missing.json')]],
  [2, ['unheard-of']],
  [1, ['prune', '--data-dir', fixture('missing')]],
])('status %i ends %j', async (status, args) => {
  expect(await runLarder(args)).toMatchObject({ status, stdout: '' });
});
