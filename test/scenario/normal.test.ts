import { expect, test } from 'vitest';
import {
  normalCdf,
  normalExcess,
  normalLoss,
  normalPdf,
  normalQuantile,
} from '../../src/scenario/math/normal.js';

// The known values were computed to 60 digits with mpmath, and rounded.
const relativeError = (found: number, known: number) => Math.abs(found / known - 1);

test.each([
  [-37, 5.725571222524577e-300, 2.1200065515246056e-298, 1.5451991905122024e-301],
  [-20, 2.7536241186062337e-89, 5.520948362159764e-88, 1.3700124947295798e-90],
  [-8.5, 9.479534822203318e-18, 8.16623563166955e-17, 1.0863103279672944e-18],
  [-3, 0.0013498980316300946, 0.0044318484119380075, 0.0003821543170477236],
  [-1, 0.15865525393145705, 0.24197072451914334, 0.0833154705876863],
  [-0.124, 0.45065763753173904, 0.39588697180469296, 0.34000542475075735],
  [-1e-9, 0.49999999960105773, 0.3989422804014327, 0.39894227990143266],
  [0.3, 0.6179114221889527, 0.3813878154605241, 0.5667612421172099],
  [1.96, 0.9750021048517795, 0.05844094433345146, 1.9694450698429393],
  [6, 0.9999999990134123, 6.075882849823285e-9, 6.000000000156357],
])('Φ, φ and Ψ at %d', (z, cdf, pdf, excess) => {
  expect(relativeError(normalCdf(z), cdf)).toBeLessThan(2e-15);
  expect(relativeError(normalPdf(z), pdf)).toBeLessThan(2e-15);
  expect(relativeError(normalExcess(z), excess)).toBeLessThan(2e-15);
  expect(relativeError(normalLoss(-z), excess)).toBeLessThan(2e-15);
});

test.each([
  [1e-300, -37.0470962993612],
  [1e-20, -9.262340089798407],
  [0.001, -3.0902323061678136],
  [0.3, -0.5244005127080408],
  [0.5001, 0.00025066283008800747],
  [0.95, 1.6448536269514722],
  [0.975, 1.9599639845400538],
  [0.999999999999, 7.0344869100478356],
])('Φ⁻¹ at %d', (p, z) => {
  expect(Math.abs(normalQuantile(p) - z)).toBeLessThan(1e-15 * Math.max(1, Math.abs(z)));
});

test('Φ⁻¹ undoes Φ on every step of the series', () => {
  for (let z = -37; z < 0; z += 0.05) expect(normalQuantile(normalCdf(z))).toBeCloseTo(z, 13);
});

test('the middle and the ends are exact, and NaN stays NaN', () => {
  expect([-Infinity, -40, 0, 40, Infinity].map(normalCdf)).toEqual([0, 0, 0.5, 1, 1]);
  expect([-Infinity, -40, 40, Infinity].map(normalExcess)).toEqual([0, 0, 40, Infinity]);
  expect([0, 0.5, 1, -0.1, 1.1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity, NaN, NaN]);
  expect([normalCdf, normalPdf, normalExcess, normalQuantile].map((f) => f(NaN))).toEqual([
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
});
