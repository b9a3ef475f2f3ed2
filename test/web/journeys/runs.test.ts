import { expect, test } from 'vitest';
import { formatFigure } from '../../../src/scenario/messages/wording.js';
import {
  button,
  cellsOf,
  downloadFromMenu,
  expectAccessible,
  figureOf,
  idInUrl,
  link,
  shows,
  useBrowser,
} from '../../support/browser.js';
import { documentWithToday } from '../../analysis/today.js';
import { exampleDocument, hardDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const open = useBrowser(server);

const openDcsOnMap = (within) => within.getByRole('button', { name: /: Open DC$/ });

const rounded = (value) => formatFigure(Number(value.toPrecision(3)));

async function solve(page, outcome = 'Optimal') {
  await button(page, 'Solve').click();
  await page.getByText(outcome, { exact: true }).waitFor();
  return idInUrl(page);
}

test('a scenario is solved, simulated, branched, and compared with its branch', async () => {
  const id = await server.importScenario(exampleDocument());
  const page = await open(`/scenarios/${id}`);
  const before = await server.run(await solve(page), 'id openDcs costs { total fixed }');
  expect(await figureOf(page, 'Cost')).toBe(rounded(before.costs.total));
  expect((await cellsOf(page, 'Cost parts'))[0]).toContain(rounded(before.costs.fixed));
  expect(await cellsOf(page, 'Open DCs')).toHaveLength(before.openDcs.length);
  await expect.poll(() => openDcsOnMap(page).count()).toBe(before.openDcs.length);
  await page.getByLabel('Product').selectOption('milk');
  await page.getByRole('application', { name: '18 retailers, 18 lanes' }).waitFor();
  expect(JSON.parse((await downloadFromMenu(page, 'GeoJSON')).bytes.toString()).type).toBe(
    'FeatureCollection',
  );

  await link(page, 'Stock policies').click();
  const policies = await cellsOf(page, 'Stock policies');
  await link(page, 'Assignments').click();
  await shows(page, 'of 54');
  await link(page, 'Simulation').click();
  await button(page, 'Simulate').click();
  expect((await cellsOf(page, 'Simulation')).map((row) => row.slice(0, 2))).toEqual(
    policies.slice(0, 15).map((row) => row.slice(0, 2)),
  );
  await shows(page, 'Played, it costs');
  expect((await cellsOf(page, 'Cost as played')).map(([part]) => part)).toContain('Expiry');
  expect(await cellsOf(page, 'Reorder points for service')).toHaveLength(15);

  await page.goto(`/scenarios/${id}/branches`);
  await page.getByLabel('Name').fill('Dear fuel');
  await page.getByLabel('Field').selectOption('products.costPerUnitDistance');
  await page.getByLabel('Value').fill('-3');
  await button(page, 'Create branch').click();
  await page.getByRole('group', { name: 'Change 1' }).getByRole('alert').waitFor();
  await page.getByLabel('Value').fill('3');
  await button(page, 'Create branch').click();
  await page.getByRole('heading', { name: 'Dear fuel' }).waitFor();
  const after = await server.run(await solve(page), 'openDcs costs { total }');

  await link(page.getByRole('main'), 'Compare').click();
  await page.getByLabel('Before').selectOption(before.id);
  expect(await figureOf(page, 'Change')).toBe(`+${formatFigure(after.costs.total - before.costs.total)}`);
  expect(after.openDcs.length).toBeGreaterThan(before.openDcs.length);
  await expect
    .poll(() => openDcsOnMap(page.getByRole('region', { name: 'After' })).count())
    .toBe(after.openDcs.length);
  await expect
    .poll(() => openDcsOnMap(page.getByRole('region', { name: 'Before' })).count())
    .toBe(before.openDcs.length);
  await expectAccessible(page);
  for (const [, , from, to] of await cellsOf(page, 'Moves')) expect(from).not.toBe(to);

  await link(page, 'Scenarios').click();
  expect((await cellsOf(page, 'Scenarios')).map(([name, state, cost]) => [name, state, cost])).toEqual([
    ['cities-18', 'Optimal', formatFigure(before.costs.total)],
    ['Dear fuel', 'Optimal', formatFigure(after.costs.total)],
  ]);
});

test("a run shows what it saves against today's network, and what moves", async () => {
  const page = await open(`/scenarios/${await server.importScenario(documentWithToday())}`);
  await solve(page);
  const figures = ['Saving', 'Cost', 'One-off cost', 'Payback'].map((name) => figureOf(page, name));
  expect(await Promise.all(figures)).toEqual(['8,000', '4,000', '4,000', '0.5 periods']);
  await page.getByRole('heading', { name: 'Open new, and close old' }).waitFor();
  await shows(page, 'This saves 8,000 EUR a period (66.7%)');
  expect((await cellsOf(page, 'Cost parts')).map(([part, , change]) => [part, change])).toEqual([
    ['Today', ''],
    ['Fixed', '−1,000'],
    ['Transport', '−7,000'],
    ['Plan', '−8,000'],
  ]);
  await link(page, 'Moves').click();
  expect(await cellsOf(page, 'Moves')).toEqual(
    ['x', 'y'].map((retailer) => [retailer, 'milk', 'old', 'new', '10']),
  );
});

test('a live run outlasts a dropped connection, is cancelled with its plan, and shows the same after a reload', async () => {
  const page = await open();
  const sockets = [];
  const asked = [];
  let isCut = false;
  await page.routeWebSocket('/graphql', (socket) => {
    if (isCut) return void socket.close();
    sockets.push(socket);
    const upstream = socket.connectToServer();
    socket.onMessage((message) => {
      asked.push(
        ...(JSON.parse(message).payload?.variables ? [JSON.parse(message).payload.variables.after] : []),
      );
      upstream.send(message);
    });
  });
  await page.goto(`/scenarios/${await server.importScenario(hardDocument())}`);
  await button(page, 'Solve with options').click();
  await page.getByLabel('Gap').fill('0');
  await button(page, 'Start').click();
  await openDcsOnMap(page).first().waitFor();
  await expect.poll(() => figureOf(page, 'Gap')).toMatch(/%$/);

  const [headline, total] = await page
    .locator('.figures > :first-child .value, tfoot .number')
    .allInnerTexts();
  expect(total).toBe(headline);

  await expectAccessible(page);

  isCut = true;
  await sockets[0].close();
  await shows(page, 'Reconnecting…');
  isCut = false;
  await page.getByText('Reconnecting…').waitFor({ state: 'detached' });
  await expect.poll(() => asked.at(-1)).toBeGreaterThan(0);

  await button(page, 'Cancel run').click();
  await button(page, 'Download').waitFor();
  const run = await server.run(idInUrl(page), 'status openDcs costs { total }');
  expect(run.status).toBe('CANCELLED');
  await shows(page, 'The search stopped');
  await link(page, 'Search').click();
  expect(await figureOf(page, 'Best plan')).toBe(formatFigure(run.costs.total));
  expect(await openDcsOnMap(page).count()).toBe(run.openDcs.length);

  // Each move of the incumbent or the bound adds two segments to the line.
  const moves = new Set(
    (await server.finish(idInUrl(page))).map(({ progress }) => `${progress.incumbent} ${progress.bound}`),
  );
  const steps = [...moves].filter((move) => !move.startsWith('null')).length;
  const stepsDrawn = async () =>
    ((await page.locator('.series').first().getAttribute('d')).split('L').length - 1) / 2;
  await expect.poll(stepsDrawn).toBe(steps);
  await page.reload();
  await expect.poll(stepsDrawn).toBe(steps);
});

test('an infeasible run gives its reasons, and marks them on the map', async () => {
  const document = exampleDocument();
  Object.assign(document.dcs[0], { status: 'CLOSED' });
  const lanes = [{ dc: 'D001', retailer: document.retailers[0].code, status: 'FORCED' }];
  const page = await open(`/scenarios/${await server.importScenario({ ...document, lanes })}`);
  const { reasons } = await server.run(await solve(page, 'Infeasible'), 'reasons { message }');
  await shows(page.getByRole('alert'), reasons[0].message);
  await button(page, 'Beijing: Forced closed, marked').waitFor();
  await button(page, 'Try it in a branch').first().click();
  await page.getByRole('heading', { name: 'cities-18, relaxed' }).waitFor();
  await solve(page, 'Optimal');
});

test('a study of one axis draws lines, one of two draws heat maps, and a point opens its run', async () => {
  const id = await server.importScenario(exampleDocument());
  const page = await open(`/scenarios/${id}/studies`);
  await page.getByLabel('Values').fill('0.5 to 1 by 0.5');
  await button(page, 'Start study').click();
  await shows(page, '2 of 2 points ended');
  const dots = page.getByRole('region', { name: 'Cost per period' }).getByRole('link');
  expect(await dots.count()).toBe(2);
  await expectAccessible(page);
  const label = await dots.last().getAttribute('aria-label');
  await dots.last().click();
  await link(page, 'Search').click();
  expect(label).toBe(`× 1: costs ${await figureOf(page, 'Best plan')}`);
  await link(page.getByRole('main'), 'Compare').click();
  const halved = page.getByLabel('Before').getByRole('option', { name: /^Study: .* × 0\.5 / });
  await page.getByLabel('Before').selectOption(await halved.getAttribute('value'));
  expect(await figureOf(page, 'Change')).toMatch(/^\+/);

  await page.goto(`/scenarios/${id}/studies`);
  await page.getByLabel('Values').fill('-1, 1');
  await button(page, 'Add an axis').click();
  await page.getByLabel('Values').last().fill('1, 3');
  await button(page, 'Start study').click();
  await shows(page, '4 of 4 points ended');
  const [invalid, valid] = await cellsOf(page, 'Open DCs');
  expect(invalid).toEqual(['× −1', 'Invalid', 'Invalid']);
  expect(Number(valid[2])).toBeLessThan(Number(valid[1]));
  await expectAccessible(page);
  await link(page, /× 1, × 3: \d+ DCs/).click();
  await shows(page, 'Fixed cost × 3');
  expect(await cellsOf(page, 'Open DCs')).toHaveLength(Number(valid[2]));
});
