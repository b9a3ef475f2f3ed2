import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createKey } from '../../../src/store/keys/api-keys.js';
import {
  button,
  cellsOf,
  expectAccessible,
  figureOf,
  link,
  shows,
  useBrowser,
} from '../../support/browser.js';
import { runLarder, temporaryFolder } from '../../support/larder.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const open = useBrowser(server);

const MARKUP = '</title></style><img src=x><script>throw 1</script>';

/** Two clusters of stores, both served from the west today. A DC in the east saves most of its haul. */
const document = {
  name: `Fresh ${MARKUP}`,
  description: MARKUP,
  settings: { currency: '<b>', freshness: 'PRICED', distancePerDay: 800 },
  products: [
    { code: 'milk', name: MARKUP, costPerUnitDistance: 0.01, holdingCost: 1, orderCost: 20, leadTimeDays: 1 },
  ],
  dcs: [
    { code: 'W', name: 'West', latitude: 50.9, longitude: 7, fixedCost: 20_000 },
    { code: 'E', name: '<i>East', latitude: 52.4, longitude: 13.1, fixedCost: 20_000, openingCost: 50_000 },
    { code: 'M', name: 'Middle', latitude: 52.1, longitude: 11.6, fixedCost: 25_000, openingCost: 50_000 },
  ],
  retailers: [
    [51.2, 6.8],
    [50.7, 7.1],
    [52.5, 13.4],
    [51.3, 12.4],
  ].map(([latitude, longitude], index) => ({ code: `R${index}`, latitude, longitude, currentDc: 'W' })),
  demand: [0, 1, 2, 3].map((index) => ({ retailer: `R${index}`, product: 'milk', mean: 100, stdDev: 10 })),
};

async function downloadBy(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The test fails on any request that the report makes to another host, and on any that its own policy refuses. */
async function openReport(html) {
  const page = await open();
  await page.setContent(html);
  expect(await page.title()).toBe(document.name);
  expect(await page.locator('script, img, b, a, link').count()).toBe(0);
  await page.getByRole('heading', { name: 'Open <i>East' }).waitFor();
  return page;
}

const headingsOf = (page) => page.locator('.part > h2').allInnerTexts();

test('a result answers each further question with one click, and its report has them all', async () => {
  const id = await server.startRun(await server.importScenario(document));
  const page = await open(`/runs/${id}`);
  const saving = await figureOf(page, 'Saving');
  const [today, plan] = ['Today', 'The plan'].map((name) => page.getByRole('region', { name, exact: true }));
  await button(today, '<i>East: Not opened').waitFor();
  await button(plan, '<i>East: Opens').waitFor();
  await shows(plan, /^(Hamburg|Hannover)$/);
  const reach = await cellsOf(page, 'Demand by distance');
  expect(reach.find(([within]) => within === '200 km').slice(2)).toEqual(['50.0%', '100.0%']);
  const image = await downloadBy(page, button(plan, 'Download as an image'));
  expect([image.name, image.bytes.toString('latin1', 1, 4)]).toEqual(['The plan.png', 'PNG']);

  await button(page, 'Find the runners-up').click();
  const runnersUp = await cellsOf(page, 'Next best networks');
  expect(runnersUp[0][0]).toBe('With Middle too');
  expect((await cellsOf(page, 'What each DC is worth'))[1].slice(0, 2)).toEqual([
    '<i>East',
    'Middle instead of <i>East',
  ]);

  await button(page, 'Run the stress test').click();
  const regrets = await cellsOf(page, 'Regrets');
  const [, , asForecast] = regrets.find(([network]) => network === 'The plan');
  expect(asForecast).toBe('0');
  expect(regrets.at(-1)).toEqual(expect.arrayContaining(['Today’s DCs', 'No plan']));
  await page.getByRole('columnheader', { name: 'Loss of West' }).waitFor();

  await button(page, 'Try other numbers').click();
  await expect
    .poll(async () => (await cellsOf(page, 'Cost by number of DCs')).map((row) => [row[0], row[4]]))
    .toEqual([
      ['1', 'Without <i>East'],
      ['2', 'The plan'],
      ['3', 'With Middle too'],
    ]);
  await link(page, 'Simulation').click();
  await button(page, 'Simulate').click();
  await shows(page, 'Played, it costs');

  const report = await openReport((await downloadBy(page, button(page, 'Report'))).bytes.toString());
  expect(await figureOf(report, 'Saving')).toBe(saving);
  expect(await cellsOf(report, 'Demand by distance')).toEqual(reach);
  expect(await cellsOf(report, 'Cost by number of DCs')).toHaveLength(3);
  expect(await cellsOf(report, 'Next best networks')).toEqual(runnersUp);
  expect(await cellsOf(report, 'Regrets')).toEqual(regrets);
  expect(await headingsOf(report)).toContain('Simulation');

  await expectAccessible(report);

  await button(page, 'Choose futures…').click();
  await page.getByLabel('Loss of West').uncheck();
  await button(page.getByRole('dialog'), 'Run the stress test').click();
  await page.getByRole('columnheader', { name: 'Loss of West' }).waitFor({ state: 'detached' });
  expect((await cellsOf(page, 'Regrets'))[0]).toHaveLength(regrets[0].length - 1);

  await button(page, 'Suggest sites').click();
  await page
    .getByRole('button', { name: /: Candidate DC$/ })
    .first()
    .waitFor();
  await page.setViewportSize({ width: 768, height: 1024 });
  await expectAccessible(page);
  await button(page, 'Solve with them in a branch').click();
  await page.getByRole('heading', { name: 'with new sites' }).waitFor();
  const number = (text) => Number(text.replaceAll(',', ''));
  expect(number(await figureOf(page, 'Saving'))).toBeGreaterThan(number(saving));
});

test('the command line writes the same report, without what was not run', async () => {
  const [input, output] = ['scenario.json', 'report.html'].map((name) => join(temporaryFolder(), name));
  writeFileSync(input, JSON.stringify(document));
  expect((await runLarder(['solve', input, '--alternatives', '2', '--to', output])).status).toBe(0);
  const report = await openReport(readFileSync(output, 'utf8'));
  expect(await report.getByRole('img', { name: /^Map/ }).count()).toBe(2);
  expect(await headingsOf(report)).toEqual([
    'From today’s cost to the plan’s',
    'How near the DCs are',
    'The plan’s DCs',
    'Runners-up',
    'Assumptions',
  ]);
});

// This comes last: once a key exists, the server wants one.
test('a viewer gets the answer and the report, and nothing that starts work', async () => {
  const id = await server.startRun(await server.importScenario(document));
  await server.finish(id);
  const { secret } = await createKey(server.db, { role: 'VIEWER' });
  const page = await open(`/runs/${id}/simulation`, { expected: /status of 401/ });
  await page.getByLabel('API key').fill(secret);
  await button(page, 'Sign in').click();
  await shows(page, 'Put the plan to the test');
  expect(
    await page.getByRole('button', { name: /runners-up|stress|futures|numbers|sites|Simulate/ }).count(),
  ).toBe(0);
  expect(await page.getByText('Before you sign').isVisible()).toBe(false);
  expect((await downloadBy(page, button(page, 'Report'))).name).toMatch(/^Fresh-.*-report\.html$/);
});
