import { expect, test } from 'vitest';
import { createKey, revokeKey } from '../../../src/store/keys/api-keys.js';
import { businessDocument } from '../../scenario/fixtures.js';
import {
  button,
  cellsOf,
  downloadFromMenu,
  dropFiles,
  expectAccessible,
  idInUrl,
  link,
  shows,
  useBrowser,
} from '../../support/browser.js';
import { meterFiles } from '../../support/chromium.js';
import { exampleDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';
import { mutate } from '../../support/what-if.js';

const server = useServer({ workers: 0 });
const open = useBrowser(server);

const stored = async (id) =>
  (await server.graphql('query ($id: ID!) { scenario(id: $id) { document } }', { id })).scenario.document;
const cell = (page, name) => page.getByRole('gridcell', { name, exact: true });

test('an empty installation offers the template and the examples, and a click on the map forces a DC', async () => {
  const page = await open();
  const bytesLoaded = meterFiles(page);
  await page.goto('/');
  const [template] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download the template' }).click(),
  ]);
  expect(template.suggestedFilename()).toBe('larder-template.xlsx');

  await Promise.all([
    page.waitForResponse(/outlines/),
    page.getByRole('button', { name: 'Eighteen cities' }).click(),
  ]);
  expect(await bytesLoaded()).toBeGreaterThan(100_000);
  expect(await bytesLoaded()).toBeLessThan(500_000);

  await button(page, 'Beijing: Candidate DC').click();
  await shows(page, 'Revision 2');
  await button(page, 'Force closed').click();
  await button(page, 'Beijing: Forced open').focus();
  await page.keyboard.press('ArrowRight');
  await shows(page.getByRole('tooltip'), '136,000 per period');
  await page.keyboard.press('Enter');
  await shows(page, 'Revision 3');
  expect((await stored(idInUrl(page))).dcs.slice(0, 3).map(({ status }) => status)).toEqual([
    'OPEN',
    'CLOSED',
    undefined,
  ]);
  await button(page, 'Undo').click();
  await shows(page, 'Revision 4');
  await shows(page, 'Beijing is now forced open.');
  await expect.poll(() => button(page, 'Undo').getAttribute('aria-busy')).toBe('false');
  await page.keyboard.press('Control+z');
  await shows(page, 'Revision 5');
  expect((await stored(idInUrl(page))).dcs.filter(({ status }) => status)).toEqual([]);
  expect(await button(page, 'Undo').count()).toBe(0);

  await link(page, 'Correlations').click();
  await page.getByRole('application', { name: 'Heat map' }).press('ArrowRight');
  expect(await page.getByRole('tooltip').textContent()).toBe('Kunming and ChengduCorrelation0.30');
});

test('dropped files show their errors by row, and once corrected, their changes, with names as they were typed', async () => {
  const files = {
    'products.csv': 'code,costPerUnitDistance\nmilk,0.01\n',
    'dcs.csv': 'code,name,latitude,longitude\nA,<b>x</b>,39.9,116.4\n',
    'retailers.csv': 'code,name,latitude,longitude\n007,北京,40,116\n7,Tianjin,39,117\n',
    'demand.csv': 'retailer,product,mean\n007,milk,10\n7,milk,lots\n',
  };
  const page = await open('/');
  await dropFiles(page, files);
  expect(await cellsOf(page, 'Problems')).toEqual([
    ['demand.csv', '3', 'mean', expect.stringContaining('lots')],
  ]);
  expect(await button(page, 'Import').isDisabled()).toBe(true);

  await dropFiles(page, { 'demand.csv': files['demand.csv'].replace('lots', '1200') });
  await page.getByLabel('Name', { exact: true }).fill('<i>北京</i>');
  await button(page, 'Import').click();
  await page.getByRole('heading', { name: '<i>北京</i>' }).waitFor();
  await button(page, '<b>x</b>: Candidate DC').hover();
  await shows(page.getByRole('tooltip'), '<b>x</b> (A)');

  await dropFiles(page, { 'demand.csv': 'retailer,product,mean\n7,milk,1500\n' });
  expect(await cellsOf(page, 'Changed rows')).toEqual([
    ['Demand', '7 · milk', 'Changed', 'Daily demand1,200 → 1,500'],
  ]);
  expect((await stored(idInUrl(page))).demand[1].mean).toBe(1200);
  await button(page, 'Import').click();
  await shows(page, 'Revision 2');
  const { name, bytes } = await downloadFromMenu(page, 'JSON');
  expect(name).toContain('北京');
  expect(JSON.parse(bytes.toString()).demand[1].mean).toBe(1500);

  const sales = [10, 30, 20].map(
    (units, day) => `0${day + 1}/01/2030,007,${units}\n0${day + 1}/01/2030,7,${day}`,
  );
  await dropFiles(page, { 'sales.csv': ['date,retailer,quantity', ...sales].join('\n') });
  await button(page, 'Go to “Order of dates”').click();
  await page.locator(':focus').selectOption({ label: 'Day, month, year' });
  await shows(page, 'Estimated the demand from 3 days');
  await button(page, 'Import').click();
  await shows(page, 'Revision 3');
  expect((await stored(idInUrl(page))).demand[0]).toMatchObject({ retailer: '007', mean: 20 });
});

test('errors stand beside their cells, and a stale edit is explained and kept', async () => {
  const id = await server.importScenario(exampleDocument());
  const page = await open(`/scenarios/${id}/tables/dcs`);
  const row = (code) => page.getByRole('row').filter({ hasText: code });
  await cell(page, '136,000').click();
  await page.keyboard.type('-5\n');
  await shows(row('D002').getByRole('alert'), /Fixed cost must/);
  expect(await button(page, 'Save').isDisabled()).toBe(true);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.type('72,500\n');

  // Each figure is sound alone, so only the server can refuse them.
  await page.getByRole('link', { name: /^Settings/ }).click();
  await page.getByLabel('Fewest open DCs').fill('5');
  await page.getByLabel('Most open DCs').fill('2');
  await button(page, 'Save').click();
  await shows(page.locator('.field').getByRole('alert'), /Most open DCs/);
  await page.getByLabel('Fewest open DCs').fill('');
  await expect.poll(() => button(page, 'Save').isEnabled()).toBe(true);

  await mutate(server, 'updateScenario', { id, dcs: [{ code: 'D002', capacity: 20_000 }] });
  await button(page, 'Save').click();
  await shows(page, 'This scenario changed while you were editing');
  await page.reload();
  expect(await cellsOf(page, 'Changed rows')).toEqual([
    ['DCs', 'D002', 'Changed', 'Capacity37,102 → 20,000'],
  ]);
  await button(page, 'Save over revision 2').click();
  await page.getByRole('region', { name: 'Unsaved edits' }).waitFor({ state: 'detached' });
  const { dcs, settings } = await stored(id);
  expect(dcs[1]).toMatchObject({ fixedCost: 72_500, capacity: 20_000 });
  expect(settings).toEqual({ ...exampleDocument().settings, maxOpenDcs: 2 });

  await link(page, 'History').click();
  await page.getByRole('button', { name: /^1 Imported/ }).click();
  await button(page, 'Restore as a new revision').click();
  await page.getByRole('heading', { name: 'Revision 4' }).waitFor();
  expect((await stored(id)).dcs).toEqual(exampleDocument().dcs);
});

test('a long table without coordinates is scrolled, searched, added to and cut, a page at a time', async () => {
  const codes = (prefix, length) => Array.from({ length }, (_, index) => ({ code: `${prefix}${index}` }));
  const [dcs, retailers] = [codes('D', 10), codes('R', 300)];
  const lanes = dcs.flatMap((dc) =>
    retailers.map((retailer) => ({ dc: dc.code, retailer: retailer.code, unitCost: 1 })),
  );
  const id = await server.importScenario({
    formatVersion: 1,
    name: 'Long',
    products: [{ code: 'P' }],
    dcs,
    retailers,
    demand: [],
    lanes,
  });
  const page = await open(`/scenarios/${id}`);
  expect(await cellsOf(page, 'Candidate DCs')).toHaveLength(10);
  expect(await page.getByRole('application').count()).toBe(0);

  await page.goto(`/scenarios/${id}/tables/lanes`);
  await page.getByRole('grid').press('End');
  await page
    .getByRole('row')
    .filter({ hasText: /D9\s*R299/ })
    .waitFor();
  expect(await page.getByRole('row').count()).toBeLessThan(50);
  await page.getByRole('searchbox').fill('r299');
  await shows(page, '10 rows');
  await page
    .getByRole('row')
    .filter({ hasText: /D0\s*R299/ })
    .getByRole('button', { name: 'Remove this row' })
    .click();

  await button(page, 'Add row').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('DC', { exact: true }).selectOption('D1');
  await dialog.getByLabel('Retailer').selectOption('R1');
  await button(dialog, 'Add').click();
  await shows(dialog, 'There is already a row');
  await dialog.getByLabel('Product').selectOption('P');
  await button(dialog, 'Add').click();
  await shows(page, 'Unsaved edits in 2 rows');
  await button(page, 'Save').click();
  await shows(page, 'Revision 2');
  expect((await stored(id)).lanes).toEqual([
    ...lanes.toSpliced(299, 1),
    { dc: 'D1', retailer: 'R1', product: 'P' },
  ]);
});

test('a new scenario starts priced, and blocks from a spreadsheet fill it', async () => {
  const page = await open('/');
  await button(page, 'New scenario').click();
  await page.getByLabel('Name').fill('Blank');
  await button(page, 'Create').click();
  await shows(page, 'This table has no rows');
  expect((await stored(idInUrl(page))).settings).toEqual({ freshness: 'PRICED' });

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const paste = async (text) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press('Control+v');
  };
  await paste('Code\tName\r\n007\tMilk\r\nb\tBerries\r\nc\tCheese\r\n');
  await shows(page, 'Unsaved edits in 3 rows');
  await button(page, 'Save').click();
  await button(page, 'Dismiss').click();

  await cell(page, '0').first().click();
  await paste('1\n2\n3\n4\n');
  await shows(page, 'Nothing was pasted. The block has 4 rows, and the table has 3');
  await paste('111\n222\n333\n');
  await cell(page, '333').waitFor();
  await paste('9\t99%\n9\t99%\n');
  await cell(page, '111').waitFor({ state: 'detached' });
  await page.keyboard.press('Control+z');
  await cell(page, '111').waitFor();
  await button(page, 'Discard').click();
  await button(page, 'Undo').click();

  await cell(page, 'c').click();
  await paste('d\tDates\nb\tBlueberries');
  await shows(page, 'Unsaved edits in 4 rows');
  await button(page, 'Save').click();
  await shows(page, 'Revision 3');
  expect((await stored(idInUrl(page))).products).toEqual([
    { code: '007', name: 'Milk', holdingCost: 111 },
    { code: 'b', name: 'Blueberries', holdingCost: 222 },
    { code: 'c', name: 'Cheese', holdingCost: 333 },
    { code: 'd', name: 'Dates' },
  ]);
});

test("rooms and today's DCs are edited in the scenario's own units", async () => {
  const id = await server.importScenario(businessDocument());
  const page = await open(`/scenarios/${id}/tables/dcs`);
  await page.getByRole('columnheader', { name: 'Fixed cost EUR per period' }).waitFor();
  await page.getByRole('link', { name: /^Zones/ }).click();
  await page.getByRole('columnheader', { name: 'Capacity pallets' }).waitFor();
  await button(page, 'Add row').click();
  await page.getByRole('dialog').getByLabel('DC', { exact: true }).selectOption('E');
  await page.getByRole('dialog').getByLabel('Temperature zone').selectOption('chilled');
  await button(page, 'Add').click();

  await page.getByRole('link', { name: /^Retailers/ }).click();
  await cell(page, 'W').first().click();
  await page.keyboard.type('X\n');
  await button(page, 'Save').click();
  await shows(page.getByRole('grid').getByRole('alert'), 'There is no DC "X"');
  await cell(page, 'X').click();
  await page.keyboard.type('E\n');
  await button(page, 'Save').click();
  await shows(page, 'Revision 2');
  const { zones, retailers } = await stored(id);
  expect([zones[1], retailers[0].currentDc]).toEqual([{ dc: 'E', zone: 'chilled' }, 'E']);
});

test("every view fits a tablet and passes axe's checks, and what does not exist says so", async () => {
  const id = await server.importScenario({ ...exampleDocument(), name: 'W'.repeat(120) });
  const page = await open(`/scenarios/${id}`, { width: 768 });
  for (const tab of ['Tables', 'Correlations', 'Runs', 'Branches', 'Studies', 'History', 'Network']) {
    await link(page.getByRole('navigation', { name: 'Scenario', exact: true }), tab).click();
    await expectAccessible(page);
  }
  await link(page, 'Manual').click();
  await link(page.getByRole('navigation', { name: 'Manual' }), 'The scenario format').click();
  await page.getByRole('heading', { name: 'Which lanes exist' }).waitFor();
  await expectAccessible(page);
  await page.goto('/runs/none');
  await shows(page, 'There is no such run');
  await expectAccessible(page);
  await page.goto('/');
  await page.getByRole('button', { name: 'Four exports' }).click();
  await shows(page, '2 columns are not read');
  expect(
    await page
      .getByRole('dialog')
      .locator('.stack')
      .evaluate((body) => body.scrollWidth - body.clientWidth),
  ).toBe(0);
});

// This comes last: once a key exists, the server wants one.
test('the page asks for a key, uses it for files, sockets and GraphiQL, and asks again once it is revoked; a viewer gets no edits', async () => {
  const id = await server.importScenario(exampleDocument());
  const viewer = await createKey(server.db, { role: 'VIEWER' });
  const { key, secret } = await createKey(server.db, { role: 'PLANNER' });
  const page = await open(`/scenarios/${id}`, { expected: /status of 401/ });
  await page.getByLabel('API key').fill('not-a-key');
  await button(page, 'Sign in').click();
  await page.getByRole('alert').waitFor();
  await page.getByLabel('API key').fill(secret);
  await button(page, 'Sign in').click();
  expect((await downloadFromMenu(page, 'JSON')).name).toBe('cities-18.json');

  await link(page, 'API explorer').click();
  // GraphiQL shows its button before its editors are ready, and until then a click does nothing.
  await expect
    .poll(
      async () => {
        await page.getByRole('button', { name: /Execute query/ }).click();
        return page.getByRole('region', { name: 'Result Window' }).innerText();
      },
      { interval: 1000 },
    )
    .toContain('cities-18');

  await page.goto(`/scenarios/${id}`);
  let frames = '';
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => (frames += payload)));
  await button(page, 'Solve').click();
  await expect.poll(() => frames).toContain('QUEUED');
  await revokeKey(server.db, key.id);
  await shows(page, 'The server no longer accepts your key.');

  await page.getByLabel('API key').fill(viewer.secret);
  await button(page, 'Sign in').click();
  await shows(page, 'Read only');
  const forPlanners =
    /^(Solve|Import files|Manage|New scenario|Add row|Remove this row|Force |Create|Start|Fill in|Cancel|Eighteen)/;
  for (const path of ['', 'network', 'tables/dcs', 'branches', 'studies']) {
    await page.goto(path ? `/scenarios/${id}/${path}` : '/');
    await shows(page, 'Read only');
    await page.getByRole('heading', { level: 1 }).waitFor();
    await page.locator('.loading').first().waitFor({ state: 'detached' });
    expect(await page.getByRole('button', { name: forPlanners }).allInnerTexts(), path).toEqual([]);
    if (path !== 'tables/dcs') continue;
    await cell(page, '136,000').click();
    expect(await page.getByRole('grid').getByRole('textbox').count()).toBe(0);
  }
});
