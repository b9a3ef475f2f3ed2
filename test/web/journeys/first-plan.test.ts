import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  button,
  dropFiles,
  expectAccessible,
  figureOf,
  idInUrl,
  shows,
  useBrowser,
} from '../../support/browser.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const open = useBrowser(server);

const FOLDER = 'examples/four-exports';
const EXPORTS = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(`${FOLDER}/${name}`, 'utf8')]),
);

// These are the steps of docs/tutorial.md.
test('four exports become a printed recommendation', async () => {
  const page = await open('/');
  await shows(page, 'Drop your files here');
  await expectAccessible(page);

  await dropFiles(page, { 'product-list.csv': EXPORTS['product-list.csv'] });
  await shows(page, 'Still needed: your DCs, your stores and your sales');
  await dropFiles(page, EXPORTS);
  await shows(page, '2 columns are not read');
  await page.getByRole('application', { name: /^Map of 8 DCs, 24 retailers/ }).waitFor();
  const takenFor = (file) => page.getByRole('region', { name: file }).getByLabel('Taken for').inputValue();
  expect(await Promise.all(Object.keys(EXPORTS).map(takenFor))).toEqual([
    'products',
    'history',
    'retailers',
    'dcs',
  ]);
  await expectAccessible(page);

  await button(page, 'Annual cost EUR').click();
  await page.locator(':focus').selectOption({ label: 'Fixed cost' });
  await page.getByLabel('Read as: Sales area m2').selectOption({ label: 'Leave out' });
  await page.getByText(/columns? (is|are) not read/).waitFor({ state: 'detached' });
  await page.getByLabel('Name', { exact: true }).fill('Fresh Germany');
  expect((await server.graphql('{ scenarios { totalCount } }')).scenarios.totalCount).toBe(0);
  await button(page, 'Import').click();

  const form = page.getByRole('dialog', { name: 'A few figures are missing' });
  const figures = {
    Currency: 'EUR',
    'Truck cost': '1.80',
    'Truck capacity': '1,500',
    'Road detour factor': '1.25',
    'Holding cost': '5',
    'Lead time': '1',
    'Order cost': '100',
  };
  for (const [name, text] of Object.entries(figures)) await form.getByRole('textbox', { name }).fill(text);
  await button(form.getByRole('group', { name: 'Lead time' }), 'Give each its own').click();
  await form.getByLabel('Strawberries').fill('0.5');
  await expectAccessible(page);
  await button(form, 'Save').click();
  await shows(page, 'Revision 2');
  await page.getByText(/figures? (is|are) missing/).waitFor({ state: 'detached' });
  await expectAccessible(page);

  const query = 'query ($id: ID!) { scenario(id: $id) { document } }';
  const { document } = (await server.graphql(query, { id: idInUrl(page) })).scenario;
  expect(document.settings).toMatchObject({ currency: 'EUR', truckCapacity: 1500, freshness: 'PRICED' });
  expect(document.dcs[0].fixedCost).toBe(310_000);
  expect(document.products.map(({ leadTimeDays }) => leadTimeDays)).toEqual([1, 0.5, 1]);

  await button(page, 'Solve').click();
  await page.getByRole('group', { name: 'Payback' }).waitFor();
  await shows(page, 'Open Ulm, and close Hannover and Kassel');
  const saving = await figureOf(page, 'Saving');
  expect(saving).toMatch(/[1-9]/);
  await expectAccessible(page);

  const [report] = await Promise.all([page.waitForEvent('download'), button(page, 'Report').click()]);
  const paper = await open();
  await paper.context().setOffline(true);
  await paper.setContent(readFileSync(await report.path(), 'utf8'));
  await shows(paper, 'Fresh Germany');
  expect(await figureOf(paper, 'Saving')).toBe(saving);
  await expectAccessible(paper);
  const printed = (await paper.pdf({ preferCSSPageSize: true })).toString('latin1');
  // A4 is 595 by 842 points.
  expect(printed).toMatch(/MediaBox \[0 0 59[45][.\d]* 84[12]/);
});
