import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { documentWithToday } from '../analysis/today.js';
import { smallDocument } from '../scenario/fixtures.js';
import { createDatabase } from '../support/database.js';
import { runLarder, startLarder, temporaryFolder } from '../support/larder.js';
import { EXAMPLE_FILE, exampleDocument, hardDocument } from '../support/scenarios.js';

function fileOf(document) {
  const file = join(temporaryFolder(), 'scenario.json');
  writeFileSync(file, JSON.stringify(document));
  return file;
}

test("--json prints the library's result and nothing else, and the server's modules stay unloaded", async () => {
  const { status, stdout, stderr } = await runLarder(['solve', EXAMPLE_FILE, '--json'], {
    env: { NODE_DEBUG: 'esm' },
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    outcome: 'OPTIMAL',
    plan: (await solve(exampleDocument())).plan,
    reasons: [],
  });
  const packages = new Set(stderr.match(/(?<=node_modules\/)[\w@-]+/g));
  expect(packages).toContain('commander');
  for (const name of ['@prisma', 'postgres', 'graphql', 'express', 'graphile-worker'])
    expect(packages).not.toContain(name);
});

test("the plan is printed as tables, in which a user's text cannot steer the terminal", async () => {
  const dcs = [{ code: '北京\x1b[2J', latitude: 0, longitude: 0, fixedCost: 1000 }];
  const { stdout, stderr } = await runLarder([
    'solve',
    fileOf(smallDocument({ dcs })),
    '--method',
    'lagrangian',
  ]);
  expect(stdout).toMatch(/^0001 +milk +北京\\x1b\[2J +100 /m);
  expect(stdout).toMatch(/^fixed +1,000 /m);
  expect(stdout).toMatch(/^OPTIMAL/m);
  expect(stderr).toMatch(/best [\d,]+ +bound [\d,]+ +gap/);
});

test('the answer comes first', async () => {
  const { stdout } = await runLarder(['solve', fileOf(documentWithToday())]);
  expect(stdout.split('\n').slice(0, 7)).toEqual([
    'Total cost      5,333 EUR a period, of which 1,333 is the one-off cost, spread out',
    "Saving          8,000 EUR a period, or 66.7% of today's 12,000",
    'One-off cost    4,000 EUR',
    'Payback         0.50 periods',
    'DCs that open   new',
    'DCs that close  old',
    'DCs that stay   none',
  ]);
});

test('assignments come last, cut short, and warnings of one kind share a line', async () => {
  const { plan } = await solve(exampleDocument());
  const { stdout, stderr } = await runLarder(['solve', EXAMPLE_FILE, '--quiet']);
  expect(stdout).toMatch(/\nRetailer .*\n(.*\n){21}… and 34 more\. .*--to.*\n$/);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/leaves out about 1,710,000 a period/),
    expect.stringContaining(`(1 of ${plan.warnings.length - 1} like this)`),
  ]);
});

test('with no plan, the status is 3 and the reasons are printed', async () => {
  const { status, stdout } = await runLarder([
    'solve',
    fileOf(smallDocument({ settings: { maxDistance: 50 } })),
  ]);
  expect([status, stdout]).toEqual([3, expect.stringMatching(/^INFEASIBLE.*\n- .*0002/s)]);
});

test.each([
  [['solve', 'missing.json'], /missing\.json/],
  [['solve', EXAMPLE_FILE, '--gap', '-1'], /--gap/],
  [['solve', EXAMPLE_FILE, '--method', 'magic'], /branch-and-cut, conic, lagrangian/],
  [['slove'], /Did you mean .*solve/],
])('bad input has status 2: %j', async (args, message) => {
  expect(await runLarder(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('Ctrl-C prints the best plan so far', async () => {
  const solving = startLarder(['solve', fileOf(hardDocument()), '--json', '--gap', '0']);
  await solving.printed(/best \d/, 'stderr');
  const { status, stdout } = await solving.stop('SIGINT');
  const { plan, progress, ...result } = JSON.parse(stdout);
  expect({ status, ...result }).toMatchObject({ status: 0, outcome: 'FEASIBLE', stoppedBy: 'CANCELLED' });
  expect(plan.costs.total).toBe(progress.incumbent);
});

test('serve --example, which is `npm start`, shows progress, the plan and the URL', async () => {
  const server = startLarder(['serve', '--example', '--port', '0', '--workers', '1'], {
    env: { DATABASE_URL: await createDatabase() },
  });
  const [, url] = await server.printed(
    /^Total cost.*Saving .* GBP.*Payback.*OPTIMAL.*Order quantity.*ready at (http:\S+)/s,
  );
  expect(server.stderr).toMatch(/gap/);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  expect(await server.stop('SIGINT')).toMatchObject({ status: 0 });
});

test('serve --example gives its URL even if no worker is free', async () => {
  const server = startLarder(['serve', '--example', '--port', '0', '--workers', '0'], {
    env: { DATABASE_URL: await createDatabase() },
  });
  await Promise.all([server.printed(/ready at http:/), server.printed(/No worker is free/, 'stderr')]);
  expect(await server.stop()).toMatchObject({ status: 0 });
});
