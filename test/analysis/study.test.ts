import { expect, test } from 'vitest';
import { axisLabel, checkPoints, dcFrequencies, neighboursOf, valuesAt } from '../../src/analysis/study.js';
import { change, problemsOf, smallScenario } from '../scenario/fixtures.js';

const axis = (target, operation, values, filters) => ({
  ...change(target, operation, null, filters),
  values,
});
const GRID = [
  axis('demand.mean', 'MULTIPLY', [1, 2], { products: ['milk'] }),
  axis('correlations.uniform', 'SET', [0, 1.5, -0.9]),
];

test('the last axis turns fastest, and neighbours are one step apart', () => {
  expect([0, 1, 3].map((index) => valuesAt(GRID, index))).toEqual([
    [1, 0],
    [1, 1.5],
    [2, 0],
  ]);
  expect([0, 2, 4].map((index) => neighboursOf(GRID, index))).toEqual([
    [3, 1],
    [5, 1],
    [1, 3, 5],
  ]);
  expect(GRID.map(axisLabel)).toEqual(['demand.mean × (milk)', 'correlations.uniform']);
});

test('a value that makes the scenario invalid marks its points alone', () => {
  const paths = checkPoints(smallScenario(), GRID).map((problems) =>
    problems.map(({ path }) => path.join('.')).join(),
  );
  expect(paths).toEqual(['', 'axes.1.values.1', 'axes.1.values.2', '', 'axes.1.values.1', 'axes.1.values.2']);
});

test.each([
  [[], 'axes'],
  [[axis('demand.mean', 'SET', [])], 'axes.0.values'],
  [[axis('demand.maen', 'SET', [1])], 'axes.0.parameter.field'],
  [[axis('dcs.name', 'SET', ['\0'])], 'axes.0.values.0'],
  [[GRID[0], axis('demand.mean', 'SET', [5])], 'axes.0.parameter'],
  [Array(7).fill(GRID[1]), 'axes'],
])('axes that are at fault themselves refuse the study: %j', (axes, path) => {
  expect(Object.keys(problemsOf(() => checkPoints(smallScenario(), axes)))).toEqual([path]);
});

test('a later axis may set some of the rows that an earlier one changes', () => {
  const axes = [GRID[0], axis('demand.mean', 'SET', [5], { retailers: ['0001'] })];
  expect(checkPoints(smallScenario(), axes)).toEqual([[], []]);
});

const dc = (code, more = {}) => ({ code, hasForcedLane: false, ...more });
const plans = (...openDcs) => openDcs.map((codes, index) => ({ index, openDcs: codes }));

test('DCs are ranked by how often they open, the chosen before the forced', () => {
  const dcs = [dc('A'), dc('B'), dc('F', { status: 'OPEN' }), dc('C')];
  expect(dcFrequencies(dcs, GRID, plans(['C', 'F'], ['B', 'C', 'F']))).toEqual([
    { dc: 'C', openCount: 2, share: 1, forced: false },
    { dc: 'F', openCount: 2, share: 1, forced: true },
    { dc: 'B', openCount: 1, share: 0.5, forced: false },
    { dc: 'A', openCount: 0, share: 0, forced: false },
  ]);
});

test.each([
  [{ hasForcedLane: true }, GRID[0], true],
  [{}, axis('dcs.status', 'SET', ['CANDIDATE', 'OPEN'], { dcs: ['A'] }), true],
  [{}, axis('dcs.status', 'SET', ['CANDIDATE', 'OPEN'], { dcs: ['B'] }), false],
  [{ status: 'OPEN' }, axis('dcs.status', 'SET', ['CANDIDATE', null]), false],
  [{}, axis('lanes.status', 'SET', ['ALLOWED', 'FORCED'], { dcs: ['A'], retailers: ['x'] }), true],
  [{ hasForcedLane: true }, axis('lanes.status', 'SET', ['ALLOWED', null], { dcs: ['A'] }), false],
])('whether a DC with %j is forced along %j', (base, along, forced) => {
  expect(dcFrequencies([dc('A', base)], [along], plans(['A'], ['A']))[0].forced).toBe(forced);
});
