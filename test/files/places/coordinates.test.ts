import { expect, test } from 'vitest';
import { checkScenario } from '../../../src/scenario/check.js';
import { layOver, messagesOf, refusal } from '../helpers.js';

const network = (...places) =>
  checkScenario({
    products: [],
    retailers: [],
    demand: [],
    dcs: places.map(([latitude, longitude], at) => ({ code: `D${at}`, latitude, longitude })),
  });
const AMERICA = network([40.7, -74], [34, -118.2]);
const EUROPE = network([48.9, 2.3], [52.2, 21]);
const stores = (text, base = AMERICA, options = {}) => layOver('stores.tsv', text, options, base);

test.each([
  ...[
    '39.75 N\t104.99 W',
    'N39.75\tW104.99',
    '39,75° N\t104,99° W',
    `39°45'N\t104°59'24"W`,
    '39° 45′ 0″ N\t104° 59.4′ W',
    '39 45 00 N\t104 59 24 W',
    '39:45:00\t-104:59:24',
    "39°45'\t-104°59.4'",
  ].map((cells) => `Latitude\tLongitude\nA\t${cells}`),
  ...[
    '39.75, -104.99',
    '(39.75,-104.99)',
    '39,75; -104,99',
    '39,75, -104,99',
    '39.75 -104.99',
    `39°45'00"N 104°59'24"W`,
    '104.99W 39.75N',
    'N 39.75 W 104.99',
    'POINT (-104.99 39.75)',
  ].map((cell) => `GPS\nA\t${cell}`),
  'Lon/Lat\nA\t-104.99, 39.75',
  'Location\nA\t39.75, -104.99',
  'Lat (°N)\tLong (°W)\nA\t39.75\t104.99',
])('reads the place %j', async (text) => {
  const { scenario, warnings } = await stores(`Store\t${text}`);
  expect(scenario.retailers).toEqual([{ code: 'A', latitude: 39.75, longitude: -104.99 }]);
  expect(messagesOf({ warnings })).toMatch(/^$|^Converted longitude/);
});

test.each([
  ['104.99 W\t39.75 N', 'swapped'],
  ["39°75'\t1", 'not a number'],
  ['39.75 N\t4.5 O', 'Write E or W'],
])('refuses %j', async (cells, message) => {
  expect((await refusal(stores(`Store\tLat\tLon\nA\t${cells}`))).message).toContain(message);
});

test.each([
  ['A\t39.7\t105\nB\t41.9\t87.6', AMERICA, /wrong sign.*"A" and "B".*"Lon=longitude \(west\)"/],
  ['A\t39.7\t-105\nB\t41.9\t87.6\nC\t33\t-97', AMERICA, /wrong sign.* for "B":/],
  ['A\t4.8\t45.8\nB\t14.4\t50.1', EUROPE, /swapped.*"Lat=longitude" and "Lon=latitude"/],
  ['A\t45.8\t4.8\nB\t0\t0', EUROPE, /"B" are 0, 0/],
  ['A\t37.8\t145', network([-33.9, 151.2]), /south is minus/],
])('doubts the places %j', async (rows, base, message) => {
  expect(messagesOf(await stores(`Store\tLat\tLon\n${rows}`, base))).toMatch(message);
});

test.each([
  ['A\t38.7\t-9.1\nB\t60.2\t24.9\nC\t28.1\t-15.4\nD\t51.5\t0\nE\t30\t31.2', EUROPE],
  ['A\t21.3\t-157.9\nB\t61.2\t-149.9\nC\t51.5\t-0.1', AMERICA],
])('has no doubt of the far places %j', async (rows, base) => {
  expect((await stores(`Store\tLat\tLon\n${rows}`, base)).warnings).toEqual([]);
});

test('corrects a sheet by the mapping that it suggests', async () => {
  const { scenario, warnings } = await stores('Store\tLat\tLon\nA\t39.7\t105', AMERICA, {
    map: ['Lon=longitude (west)'],
  });
  expect([scenario.retailers[0].longitude, warnings]).toEqual([-105, []]);
});
