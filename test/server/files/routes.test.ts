import { read, utils } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { zip } from '../../files/helpers.js';
import { smallDocument, smallScenario } from '../../scenario/fixtures.js';
import { useServer } from '../../support/server.js';

const server = useServer({ env: { LARDER_MAX_UNPACKED_MEGABYTES: '1' } });

const DEMAND = 'Store;SKU;Mean;Buyer\n0001;milk;1.234,5;Ana\n';
const DOCUMENT = JSON.stringify(smallDocument());

function form(files) {
  const body = new FormData();
  for (const [name, text] of Object.entries(files)) body.append('file', new Blob([text]), name);
  return body;
}

async function upload(method, path, body, headers = {}) {
  const response = await fetch(`${server.url}/files/scenarios${path}`, { method, body, headers });
  return { status: response.status, ...(await response.json()) };
}

const download = (path) => fetch(`${server.url}/files/${path}`);
const bytesOf = async (path) => Buffer.from(await (await download(path)).arrayBuffer());
const documentOf = async (id) => (await download(`scenarios/${id}.json`)).json();
const tableOf = async (path) => parse(await bytesOf(path), { columns: true, bom: true });
const create = async (query = '') => (await upload('POST', query, DOCUMENT)).scenario.id;

describe('uploads', () => {
  test.each(['json', 'xlsx', 'zip'])('a download as %s uploads as the same scenario', async (format) => {
    const bytes = await bytesOf(`scenarios/${await create()}.${format}`);
    const answer = await upload('POST', '', bytes, { 'content-type': 'application/x-www-form-urlencoded' });
    expect(answer).toMatchObject({ status: 201, errors: [], warnings: [] });
    expect(answer.changes).toContainEqual({ table: 'demand', added: 3, changed: 0, removed: 0 });
    expect(await documentOf(answer.scenario.id)).toEqual(smallScenario());
  });

  test('three lists and a history make a scenario, with the options of a history', async () => {
    const files = form({
      'stores.csv': 'Store,City,Country\nA,Graz,Austria',
      'dcs.csv': 'DC,City\nW,Wien',
      'products.csv': 'SKU\nmilk',
      'sales.csv': 'Period,Store,Qty\n202501,A,63\n202502,A,77',
    });
    const { status, scenario, warnings } = await upload('POST', '?period=week', files);
    expect(status).toBe(201);
    expect(warnings).toContainEqual({
      code: 'MISSING_FIGURE',
      message: expect.stringMatching(/^Still missing.*fixedCost/),
    });
    expect(await documentOf(scenario.id)).toMatchObject({
      retailers: [{ latitude: expect.closeTo(47.07, 1) }],
      demand: [{ retailer: 'A', product: 'milk', mean: 10 }],
    });
  });

  test('a dry run reports what would change, and the real one then changes it', async () => {
    const id = await create();
    const changes = [{ table: 'demand', added: 0, changed: 1, removed: 0 }];
    expect(await upload('PATCH', `/${id}?dryRun=true`, form({ '销售.csv': DEMAND }))).toMatchObject({
      scenario: { id, revision: 1 },
      changes,
      rows: [{ key: { retailer: '0001' }, fields: [{ field: 'mean', before: 100, after: 1234.5 }] }],
      warnings: [{ file: '销售.csv', row: 1, column: 'Buyer' }],
    });
    expect(await documentOf(id)).toEqual(smallScenario());
    expect(await upload('PATCH', `/${id}`, DEMAND)).toMatchObject({
      status: 200,
      scenario: { revision: 2 },
      changes,
    });
    expect((await tableOf(`scenarios/${id}.csv?table=demand`))[0].mean).toBe('1234.5');
    expect((await tableOf(`scenarios/${id}.csv?table=demand&revision=1`))[0].mean).toBe('100');
  });

  test('a table can replace the stored one, with options and its name in the form', async () => {
    const id = await create();
    const body = new FormData();
    body.append('replace', 'true');
    body.append('demand', new Blob([DEMAND]), 'stores.csv');
    expect((await upload('POST', `/${id}`, body)).changes).toEqual([
      { table: 'demand', added: 0, changed: 1, removed: 2 },
    ]);
  });

  test('one bad cell stores none of the files, and the answer says where it is', async () => {
    const id = await create();
    const files = { 'demand.csv': DEMAND, 'dcs.csv': 'code,capacity\nW,lots' };
    const errors = [{ code: 'INVALID', file: 'dcs.csv', row: 2, column: 'capacity' }];
    expect(await upload('PATCH', `/${id}`, form(files))).toMatchObject({
      status: 400,
      scenario: null,
      errors,
    });
    expect(await upload('PATCH', `/${id}?errorsAsData`, form(files))).toMatchObject({ status: 200, errors });
    expect(await documentOf(id)).toEqual(smallScenario());
  });

  test('an external id finds, upserts and names a scenario', async () => {
    const id = await create('?externalId=erp/7.1&name=North');
    const unnamed = { ...smallDocument({ demand: [] }), name: undefined };
    const second = await upload('POST', '?externalId=erp/7.1', JSON.stringify(unnamed));
    expect(second).toMatchObject({ status: 200, scenario: { id, revision: 2, name: 'North' } });
    expect((await upload('PUT', '/external:erp%2F7.1', DOCUMENT)).scenario).toMatchObject({
      id,
      revision: 3,
    });
    expect(await documentOf('external:erp%2F7.1')).toEqual(smallScenario());
  });

  test('racing retries give one result, and the same key with another file is a conflict', async () => {
    const post = (text) => upload('POST', '', form({ 'a.json': text }), { 'idempotency-key': 'night 1' });
    const before = await server.db.scenario.count();
    const answers = await Promise.all([post(DOCUMENT), post(DOCUMENT), post(DOCUMENT)]);
    expect(answers).toEqual(answers.map(() => answers[0]));
    expect(await post(DOCUMENT.replace('100', '101'))).toMatchObject({
      status: 409,
      errors: [{ code: 'CONFLICT' }],
    });
    expect(await server.db.scenario.count()).toBe(before + 1);
  });

  test('a history of sales becomes demand', async () => {
    const id = await create();
    const answer = await upload(
      'POST',
      `/${id}/history?product=milk&shrinkage=0`,
      'week,0001\n2024-01-01,7\n2024-01-08,21',
    );
    expect(answer).toMatchObject({ status: 200, estimate: { period: 'week', periodCount: 2 } });
    expect((await documentOf(id)).demand.map(({ mean }) => mean)).toEqual([2, 200, 300]);
  });

  test.each([
    ['a mistyped option', '/ID?dryrn=true', DEMAND, 400, '"dryRun"'],
    ['a bad option', '/ID?decimal=dot', DEMAND, 400, 'point or comma'],
    ['no file', '/ID', undefined, 400, 'no file'],
    ['a stale revision', '/ID?expectedRevision=7', DEMAND, 409, 'revision 1'],
    ['an unknown scenario', '/external:nobody', DEMAND, 404, 'nobody'],
    ['an id that Postgres cannot hold', '/%00', DEMAND, 400, 'NUL'],
    ['a zip past the limit', '/ID', zip({ 'demand.csv': DEMAND.padEnd(2e6, '\n') }), 413, '1 MB'],
  ])('refuses %s', async (_, path, body, status, cause) => {
    const answer = await upload('PATCH', path.replace('ID', await create()), body);
    expect(answer).toMatchObject({ status, errors: [{ message: expect.stringContaining(cause) }] });
  });

  test('refuses a form that is cut short', async () => {
    const body = '--x\r\nContent-Disposition: form-data; name="a"; filename="a.json"\r\n\r\n' + DOCUMENT;
    expect(
      (await upload('POST', '', body, { 'content-type': 'multipart/form-data; boundary=x' })).status,
    ).toBe(400);
  });
});

describe('downloads', () => {
  const ids = {};
  beforeAll(async () => {
    const { dcs } = smallDocument();
    const scenario = (closed) =>
      smallDocument({
        name: '北京 "a"\r\n',
        dcs: dcs.map((dc) => ({ ...dc, name: '=1+1', status: dc.code === closed ? 'CLOSED' : 'OPEN' })),
      });
    for (const [open, closed] of ['WE', 'EW']) {
      ids.scenario = await server.importScenario(scenario(closed));
      ids[open] = await server.startRun(ids.scenario);
      await server.finish(ids[open]);
    }
  });

  test('a plan comes as CSV, a zip, a workbook and GeoJSON', async () => {
    const { total } = (await server.run(ids.W, 'plan { costs { total } }')).plan.costs;
    expect(await tableOf(`runs/${ids.W}/plan.csv`)).toMatchObject(
      ['0001', '0002', '0003'].map((retailer) => ({ retailer, dc: 'W', dcName: "'=1+1" })),
    );
    expect(Object.keys(unzipSync(await bytesOf(`runs/${ids.W}/plan.zip`)))).toContain('policies.csv');
    const { Sheets } = read(await bytesOf(`runs/${ids.W}/plan.xlsx`));
    expect(utils.sheet_to_json(Sheets.summary)).toContainEqual({ figure: 'total', value: total });
    const { features } = await (await download(`runs/${ids.W}/plan.geojson`)).json();
    expect(features.map(({ properties }) => properties.kind).join()).toBe(
      'dc,retailer,retailer,retailer,lane,lane,lane',
    );
    expect(features[6].geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [0, 0],
        [2, 0],
      ],
    });
  });

  test('a comparison says what opened and closed', async () => {
    expect(await tableOf(`comparison.csv?before=${ids.W}&after=${ids.E}&table=dcs`)).toEqual([
      { dc: 'E', change: 'OPENED' },
      { dc: 'W', change: 'CLOSED' },
    ]);
  });

  test('a study has a row for each point', async () => {
    const axes = [{ parameter: { table: 'DCS', field: 'fixedCost' }, operation: 'SET', values: [5, -1] }];
    const { startStudy } = await server.graphql(
      'mutation ($input: StartStudyInput!) { startStudy(input: $input) { study { id } } }',
      {
        input: { scenarioId: ids.scenario, axes },
      },
    );
    await expect
      .poll(() => tableOf(`studies/${startStudy.study.id}.csv`), { timeout: 20_000 })
      .toMatchObject([
        { 'dcs.fixedCost': '5', outcome: 'OPTIMAL', fixed: '5', openDcs: 'E' },
        { status: 'INVALID', total: '' },
      ]);
  });

  test('the conic form and the template come as named attachments', async () => {
    const response = await download(`scenarios/${ids.scenario}.lp`);
    expect(await response.text()).toMatch(/^Minimize[^]*^End\s*$/im);
    expect(response.headers.get('content-disposition')).toContain(`${encodeURIComponent('北京')}-a.lp`);
    expect(read(await bytesOf('template.xlsx')).SheetNames).toContain('guide');
  });

  test('the conic form of a priced scenario is refused', async () => {
    const id = await server.importScenario(smallDocument({ settings: { freshness: 'PRICED' } }));
    const response = await download(`scenarios/${id}.lp`);
    expect([response.status, response.headers.get('content-disposition')]).toEqual([400, null]);
    expect((await response.json()).errors[0].message).toContain('cannot hold PRICED freshness');
  });

  test('what does not exist is explained', async () => {
    const infeasible = await server.startRun(
      await server.importScenario(smallDocument({ settings: { lanes: 'LISTED' } })),
    );
    await server.finish(infeasible);
    for (const [path, status, cause] of [
      [`runs/${infeasible}/plan.csv`, 404, 'INFEASIBLE'],
      [`scenarios/${ids.scenario}.pdf`, 404, 'xlsx'],
      [`scenarios/${ids.scenario}.csv`, 400, 'demand'],
      [`comparison.csv?before=${ids.W}`, 400, 'after is required'],
    ]) {
      const response = await download(path);
      expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(cause)]);
    }
  });
});
