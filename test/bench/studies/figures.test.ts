import { expect, test } from 'vitest';
import { costAndDcs } from '../../../bench/studies/figures.js';

const point = (values, total, openDcCount) => ({ values, costs: total && { total }, openDcCount });
const all = (svg, pattern) => [...svg.matchAll(pattern)].map(([, found]) => found);

test('a point without a plan is marked and not drawn, and a dearer one lies higher', () => {
  const svg = costAndDcs('Room', [point([1], null, null), point([2], 900, 3), point([3], 700, 2)], {
    xLabel: 'a < b',
  });
  const [dear, cheap, ...counts] = all(svg, /<circle cx="[\d.]+" cy="([\d.]+)"/g).map(Number);
  expect(dear).toBeLessThan(cheap);
  expect(counts).toHaveLength(2);
  expect(all(svg, />(no plan|a &lt; b)</g)).toEqual(['a &lt; b', 'no plan', 'a &lt; b', 'no plan']);
});

test('a grid has a line of costs and a row of counts for each value of its first axis', () => {
  const points = [point([1, 5], 10, 71), point([1, 6], 20, 72), point([2, 5], 30, 73), point([2, 6], 40, 74)];
  const svg = costAndDcs('Grid', points, { xLabel: 'x', seriesLabel: 'y' });
  expect(svg.match(/<polyline/g)).toHaveLength(2);
  expect(all(svg, />(7\d)</g)).toEqual(['71', '72', '73', '74']);
  expect(svg).not.toMatch(/NaN/);
});
