import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { writeStoredPlan } from '../../../src/files/export/download.js';
import { costToday } from '../../../src/analysis/baseline/today.js';
import { checkScenario, costPlan } from '../../../src/index.js';
import { buildModel } from '../../../src/model/model.js';
import { documentWithToday } from '../../analysis/today.js';

const at = (longitude) => ({ latitude: 0, longitude });
const scenario = checkScenario(
  documentWithToday({
    products: [{ code: 'milk', zone: 'cold', leadTimeDays: 2, unservedCost: 1 }],
    dcs: [
      { code: 'old', ...at(1) },
      { code: 'new', ...at(2) },
    ],
    zones: [{ dc: 'new', zone: 'cold', capacity: 80 }],
    plants: [3, 9].map((longitude) => ({ code: `P${longitude}`, ...at(longitude) })),
    sources: ['P3', 'P9'].map((plant) => ({ plant, product: 'milk' })),
  }),
);
const { plan } = costPlan(scenario, { assignments: [{ retailer: 'x', dc: 'new' }] });
const today = await costToday(buildModel(scenario), { seconds: 1 });
const written = (format, table?) => writeStoredPlan(plan, today, scenario, {}, format, table).toString();

test.each([
  ['rooms', [{ zone: '' }, { dc: 'new', zone: 'cold', capacity: 80, capacityUsed: 20, utilization: 0.25 }]],
  ['policies', [{ plant: 'P3' }]],
  ['unserved', [{ product: 'milk', retailer: 'y' }]],
  [
    'dcChanges',
    [
      { dc: 'new', change: 'OPENED' },
      { dc: 'old', change: 'CLOSED' },
    ],
  ],
  ['moves', [{ to: 'new' }, { retailer: 'y', from: 'old', to: '' }]],
])('the table %s', (table, rows) => {
  expect(parse(written('csv', table), { columns: true, cast: true })).toMatchObject(rows);
});

test('GeoJSON shows what opens and closes, the plants in use and who goes unserved', () => {
  expect(JSON.parse(written('geojson')).features.map(({ properties }) => properties)).toMatchObject([
    { kind: 'dc', code: 'new', isNew: true, currency: 'EUR' },
    { kind: 'retailer', unserved: [] },
    { kind: 'retailer', unserved: ['milk'] },
    { kind: 'lane' },
    { kind: 'closedDc', code: 'old' },
    { kind: 'plant', code: 'P3' },
  ]);
});
