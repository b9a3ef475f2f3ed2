import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'larder-bench-'));
afterAll(() => rmSync(root, { recursive: true }));

const bench = (...args) =>
  spawnSync(process.execPath, ['dist/bench/solver/main.js', ...args], { encoding: 'utf8' });

/** The best plan costs 100 to open and 10 × transportWeight to deliver. */
const ONE_STORE = {
  formatVersion: 1,
  products: [{ code: 'milk', daysPerPeriod: 1, inboundUnitCost: 1 }],
  dcs: [{ code: 'A', fixedCost: 100 }],
  retailers: [{ code: '1' }],
  demand: [{ retailer: '1', product: 'milk', mean: 10 }],
};

function folderWith(files) {
  const folder = mkdtempSync(join(root, 'cases-'));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

describe('npm run bench', () => {
  it('checks a folder against its optima, compares times, and writes its section of a page', () => {
    const folder = folderWith({
      'one.json': ONE_STORE,
      'optima.json': [
        {
          file: 'one.json',
          setOnProducts: { transportWeight: 3 },
          bestKnown: 130,
          lowerBound: 130,
          openDcs: 1,
        },
      ],
      'page.md': 'Before\n<!-- bench: cases -->\nstale\n<!-- end of cases -->\nAfter\n',
    });
    const [page, json] = ['page.md', 'out.txt'].map((name) => join(folder, name));
    const { status, stdout } = bench(
      folder,
      '--baseline-time-limit',
      '60',
      '--markdown',
      page,
      '--json',
      json,
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/\| one \(3\) +\| 130 +\| 0% /);
    expect(stdout).toMatch(/\| baseline, 60 s limit +\| [\d,.]+× \(1\)/);
    expect(readFileSync(page, 'utf8')).toBe(
      `Before\n<!-- bench: cases -->\n${stdout}\n<!-- end of cases -->\nAfter\n`,
    );
    const proved = { outcome: 'OPTIMAL', audit: { cost: 130, openDcs: 1, brokenRules: [] } };
    expect(JSON.parse(readFileSync(json, 'utf8')).trials).toMatchObject([
      { runs: { Larder: proved, baseline: proved } },
    ]);
  });

  it('exits with 1 on a wrong answer or a broken scenario, after running the rest', () => {
    const folder = folderWith({
      'one.json': ONE_STORE,
      'broken.json': { ...ONE_STORE, dcs: [{ code: 'A', fixedCost: -1 }] },
      'optima.json': [{ file: 'one.json', bestKnown: 105, lowerBound: 105 }],
    });
    const { status, stdout } = bench(folder, '--no-baseline');
    expect(status).toBe(1);
    expect(stdout).toContain('`one`: Larder: It says OPTIMAL at 110, but a plan of 105 is known.');
    expect(stdout).toMatch(/`broken`: Larder: .*fixedCost/);
  });

  it.each([
    [['--filter', 'nothing'], 'No case matches'],
    [['--scip', join(root, 'absent')], 'does not run'],
    [['--json', join(root, 'absent', 'out.json')], 'absent'],
    [[folderWith({ 'optima.json': [{ file: 'one.json' }] })], 'numbers for bestKnown and lowerBound'],
  ])('exits with 2 before solving anything: %$', (args, message) => {
    expect(bench(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});
