import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as larder from 'larder';
import { expect, test } from 'vitest';
import { useEveryExport } from './program.js';
import { expectAsReleased, fixture, readFixture } from './released.js';

function tsc(...args: string[]) {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], {
    encoding: 'utf8',
  });
  return { status, stdout };
}

test('a program written against the released types compiles', () => {
  tsc('-p', 'tsconfig.types.json');
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib es2023'.split(' ');
  expect(tsc(...flags, 'test/release/program.ts')).toEqual({ status: 0, stdout: '' });
});

test('it gets the answers that it got', async () => {
  expectAsReleased('library', await useEveryExport(fixture('shop.json')));
});

test('a plan that the release saved can be compared, simulated and started from', async () => {
  const scenario = larder.checkScenario(readFixture('shop.json'));
  const saved = readFixture('solve.json').printed.plan;
  const { plan } = await larder.solve(scenario, { warmStart: saved, relativeGap: 0 });
  const { costs, moves } = larder.comparePlans(saved, plan);
  expect(moves).toEqual([]);
  for (const { change } of costs) expect(change).toBeCloseTo(0, 3);
  const simulation = larder.simulate(scenario, saved, { seed: 7, days: 100 });
  expectAsReleased('simulate', { status: 0, outcome: 'OPTIMAL', simulation });
});

test.each(['cities-18', 'net-150x3-near', 'pooling-150', 'tight-80x1'])(
  'the example %s keeps its figures',
  async (name) => {
    const document = JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'));
    const { outcome, plan } = await larder.solve(document, { relativeGap: 1e-6 });
    const openDcs = plan.openDcs.map(({ dc }) => dc);
    expectAsReleased(`example-${name}`, { outcome, costs: plan.costs, openDcs });
  },
);
