import { expect, test } from 'vitest';
import { importFiles } from '../../../src/files/import.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { file, layOver, messagesOf, refusal, workbook } from '../helpers.js';

const CELLS = '0001,0002,0003\nW,12,24,36\nE,48,60,72';
const laneOf = ({ scenario }) => scenario.lanes.find(({ dc, retailer }) => dc === 'E' && retailer === '0002');

test.each([
  ['a.csv', `Transport cost per unit\nDC,${CELLS}`, { unitCost: 60 }],
  ['Frachtkosten.csv', `,${CELLS}`, { unitCost: 60 }],
  ['freight.csv', `From/To,${CELLS}`, { unitCost: 60 }],
  ['lanes.csv', `EUR,${CELLS}`, { unitCost: 60 }],
  ['a.csv', `Rates for milk\nDC,${CELLS}`, { unitCost: 60, product: 'milk' }],
  ['rates.csv', 'DC,Product,0001,0002\nW,milk,1,2\nE,milk,3,60', { unitCost: 60, product: 'milk' }],
  ['a.csv', 'DC,0001,0002\nW,$1,$2\nE,$3,$60', { unitCost: 60 }],
  ['freight.csv', `Entfernungen in km\nLager,${CELLS}`, { distance: 60 }],
  ['distances.csv', `Warehouse,${CELLS}`, { distance: 60 }],
  ['a.csv', `Miles,${CELLS}`, { distance: 96.56064 }],
  ['distances.csv', 'Store,Name,W,E,Min\n0001,x,1,2,1\n0002,y,3,60,3', { distance: 60 }],
  ['a.csv', 'Drive time (min),Store 0002\nW,1\nE,360', { transitDays: 0.25 }],
  ['transit days.csv', `DC,${CELLS}`, { transitDays: 60 }],
  ['a.csv', `Driving time (hours)\nDC,${CELLS}`, { transitDays: 2.5 }],
  ['a.csv', `Cost per unit\nDC,${CELLS}\n\nTransit days\nDC,${CELLS}`, { unitCost: 60, transitDays: 60 }],
  ['a.csv', 'DC,Store,Road km\nE,0002,60', { distance: 60 }],
  ['a.csv', 'From,To,Miles,Hours\nE,0002,100,12', { distance: 160.9344, transitDays: 0.5 }],
])('reads the lanes of %s with %j', async (name, text, figures) => {
  expect(laneOf(await layOver(name, text))).toEqual({ dc: 'E', retailer: '0002', ...figures });
});

test('joins the matrices of a workbook, and keeps miles in a scenario of miles', async () => {
  const matrix = (corner, value) => [
    [corner, '0001', '0002'],
    ['W', 1, 1],
    ['E', 1, value],
  ];
  const bytes = workbook({
    Costs: matrix('DC', 2),
    Roads: matrix('mi', 300),
    settings: [['distanceUnit'], ['MI']],
  });
  expect(laneOf(await layOver('a.xlsx', bytes))).toMatchObject({ unitCost: 2, distance: 300 });
});

test('asks what a matrix holds where nothing says', async () => {
  expect((await refusal(layOver('a.csv', `DC,${CELLS}`))).message).toContain('cells=distance');
  expect(
    laneOf(await layOver('a.csv', `DC,${CELLS}`, { map: ['cells=transitDays (hours)'] })).transitDays,
  ).toBe(2.5);
});

test('lists no lane for an empty cell, and names the cell of a bad figure', async () => {
  const result = await layOver('costs.csv', 'DC,0001,0002\nW,1,\nE,n/a,2');
  expect(result.scenario.lanes).toHaveLength(2);
  expect(messagesOf(result)).toContain('2 lanes');
  expect((await refusal(layOver('costs.csv', 'DC,0001,0002\nW,1,1\nE,1,-2'))).problems).toMatchObject([
    { row: 3, column: '0002' },
  ]);
});

test.each(['Cost per km', 'Cost per truck', 'Annual freight cost', 'Driving time'])(
  'refuses a matrix of %s',
  async (title) => {
    expect((await refusal(layOver('a.csv', `${title}\nDC,${CELLS}`))).message).toContain(`"${title}"`);
  },
);

test('tells freight from covariance where DCs and retailers share their codes', async () => {
  const places = [{ code: 'A' }, { code: 'B' }];
  const demand = places.map(({ code }) => ({ retailer: code, product: 'milk', mean: 1 }));
  const base = checkScenario({ products: [{ code: 'milk' }], dcs: places, retailers: places, demand });
  const read = (name, text) => importFiles([file(name, text)], {}, base);
  expect((await read('km.csv', ',A,B\nA,0,9\nB,9,0')).scenario.lanes).toHaveLength(4);
  for (const name of ['a.csv', 'covariance milk.csv']) {
    expect((await read(name, ',A,B\nA,9,2\nB,2,9')).scenario).toMatchObject({
      lanes: [],
      correlations: [{ product: 'milk' }],
    });
  }
  expect((await refusal(read('a.csv', ',A,B\nA,1,9\nB,9,1'))).message).toContain('costs, distances or days');
});

test('finds places by their names', async () => {
  const base = smallScenario();
  base.retailers[1].name = 'High Street';
  expect(laneOf(await layOver('costs.csv', 'DC,High Street\nW,1\nE,2', {}, base)).unitCost).toBe(2);
});
