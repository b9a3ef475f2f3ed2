import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { CORRELATION_KINDS } from '../../../bench/generate/spec.js';
import { factorsOf } from '../../../src/files/lp/factors.js';
import { covarianceBetween, productDemand } from '../../../src/scenario/in-force/covariance.js';

const covarianceOf = (scenario) => productDemand(scenario, 'milk').covariance;
const generated = (correlation) => generateScenario({ seed: 1, retailers: 30, dcs: 1, correlation });

/** The largest error in any correlation that the factors imply. */
function worstError(covariance) {
  const { alike, factors } = factorsOf(covariance);
  const { stdDev } = covariance;
  const vectors = factors.map(({ retailers, loadings, pooled }) => {
    const vector = stdDev.map((value, i) => (alike.includes(i) ? pooled * value : 0));
    retailers.forEach((i, place) => (vector[i] += loadings[place]));
    return vector;
  });
  const error = (a, b) =>
    vectors.reduce((rest, vector) => rest - vector[a] * vector[b], covarianceBetween(covariance, a, b));
  const all = [...stdDev.keys()];
  return Math.max(...all.flatMap((a) => all.map((b) => Math.abs(error(a, b)) / stdDev[a] / stdDev[b])));
}

describe('the factors of a covariance', () => {
  it.each(CORRELATION_KINDS)('multiply back to it: %s', (kind) => {
    expect(worstError(covarianceOf(generated(kind)))).toBeLessThan(1e-11);
  });

  it.each([-0.02, 0, 0.4])('multiply back to a uniform correlation of %d with listed pairs', (uniform) => {
    const pairs = [{ a: 'R0004', b: 'R0009', correlation: -0.1 }];
    const scenario = { ...generated('none'), correlations: [{ product: 'milk', uniform, pairs }] };
    expect(worstError(covarianceOf(scenario))).toBeLessThan(1e-11);
  });

  it('are as many as the rank of a singular matrix', () => {
    expect(factorsOf(covarianceOf(generated('singular'))).factors).toHaveLength(10);
  });

  it('stay close to a singular matrix that rounding has made indefinite', () => {
    const scenario = generated('singular');
    const [entry] = scenario.correlations;
    entry.covariance = entry.covariance.map((row) => row.map((cell) => Number(cell.toPrecision(7))));
    expect(worstError(covarianceOf(scenario))).toBeLessThan(1e-5);
  });
});
