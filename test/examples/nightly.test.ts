import { execFile } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { read, utils } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { readInputs } from '../../src/files/read-inputs.js';
import { solve } from '../../src/solve.js';
import { temporaryFolder } from '../support/larder.js';
import { useServer } from '../support/server.js';

const server = useServer();

const runJob = (...args: string[]) =>
  promisify(execFile)(process.execPath, ['examples/nightly.js', ...args], {
    env: { LARDER_URL: server.url },
  });

test('the job saves the plan, a retry does no work twice, and the next night makes a revision', async () => {
  const target = join(temporaryFolder(), 'plan.xlsx');
  const first = await runJob('examples/erp-export', target, 'monday');
  expect(first.stderr).toMatch(/^QUEUED[^]*^COMPLETED/m);

  const { plan } = await solve((await readInputs(['examples/erp-export'])).scenario);
  const { Sheets } = read(readFileSync(target));
  expect(utils.sheet_to_json(Sheets.assignments)).toMatchObject(
    plan.assignments.map(({ product, retailer, dc }) => ({ product, retailer, dc })),
  );

  expect((await runJob('examples/erp-export', target, 'monday')).stdout).toBe(first.stdout);
  expect((await runJob('examples/erp-export', target, 'tuesday')).stdout).toContain('revision 2');
  expect([await server.db.scenario.count(), await server.db.run.count()]).toEqual([1, 2]);
});

test('a bad file fails the job, and is named with its row and column', async () => {
  const folder = temporaryFolder();
  cpSync('examples/erp-export', folder, { recursive: true });
  appendFileSync(join(folder, 'demand.csv'), '3;berries;90;30\n');
  await expect(runJob(folder, join(folder, 'plan.xlsx'))).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/demand\.csv: row 10: Store: .*"0003"/),
  });
  expect(existsSync(join(folder, 'plan.xlsx'))).toBe(false);
});
