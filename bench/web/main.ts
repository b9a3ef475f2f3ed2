/**
 * Measures the web page in Chromium: npm run bench:web -- FOLDER
 * The folder must hold net-1000x5.json and orlib-capa.json. The server has its own embedded Postgres.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { formatTable } from '../../src/cli/text.js';
import { launchChromium, meterFiles } from '../../test/support/chromium.js';
import { ApiClient } from '../../test/support/client.js';
import { withOwnServer } from '../own-server.js';

const DRAG_STEPS = 120;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: npm run bench:web -- FOLDER');
const read = (name: string): unknown => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));

const rows: [string, number, string][] = [];

async function timed(name: string, work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await work();
  rows.push([name, Math.round(performance.now() - start), 'ms']);
}

async function firstLoad(page: Page, runId: string): Promise<void> {
  const bytesLoaded = meterFiles(page);
  await page.goto('/', { waitUntil: 'networkidle' });
  rows.push(['First load', Math.round((await bytesLoaded()) / 1000), 'kB']);
  await timed('Open the run of net-1000x5', async () => {
    await page.getByRole('link', { name: /Optimal|Feasible/ }).click();
    await Promise.all([page.waitForResponse(/outlines/), page.waitForURL(`/runs/${runId}`)]);
    await page
      .getByRole('button', { name: /Open DC$/ })
      .first()
      .waitFor();
  });
  rows.push(["First load, with the map's outlines", Math.round((await bytesLoaded()) / 1000), 'kB']);
}

/** CPU time, so that the figure says little of what else the machine is doing. */
async function dragMap(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async (): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;
  const { x, y } = (await page.getByRole('application').boundingBox())!;
  await page.mouse.move(x + 20, y + 20);
  await page.mouse.down();
  const before = await busySeconds();
  for (let step = 1; step <= DRAG_STEPS; step++) {
    await page.mouse.move(x + 20 + step, y + 20 + step / 2);
    await page.evaluate('new Promise(requestAnimationFrame)');
  }
  rows.push([
    'A frame while dragging that map, CPU time',
    Math.round((1000 * ((await busySeconds()) - before)) / DRAG_STEPS),
    'ms',
  ]);
  await page.mouse.up();
}

async function longTable(page: Page, scenarioId: string): Promise<void> {
  const showsCell = (name: string): Promise<void> =>
    page.getByRole('gridcell', { name, exact: true }).first().waitFor();
  await timed("Open orlib-capa's 100,000 lanes", async () => {
    await page.goto(`/scenarios/${scenarioId}/tables/lanes`);
    await showsCell('R1');
  });
  await timed('Jump to the last row', async () => {
    await page.getByRole('grid').press('End');
    await showsCell('R1000');
  });
  await timed('Search them', async () => {
    await page.getByRole('searchbox').fill('R777');
    await showsCell('R777');
  });
  await page.getByRole('gridcell').nth(3).click();
  await page.keyboard.type('1\n');
  await timed('Save an edit', async () => {
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByRole('region', { name: 'Unsaved edits' }).waitFor({ state: 'detached' });
  });
}

const browser = await launchChromium();
await withOwnServer(['--workers', '1'], async (url) => {
  const api = new ApiClient(url);
  const runId = await api.startRun(await api.importScenario(read('net-1000x5')), { relativeGap: 0.05 });
  await api.finish(runId);
  const page = await browser.newPage({ baseURL: url, viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await firstLoad(page, runId);
  await dragMap(page);
  await longTable(page, await api.importScenario(read('orlib-capa')));
  console.log(formatTable(['What', 'Measured', ''], rows));
}).finally(() => browser.close());
