/**
 * One product's daily demand over the scenario's retailers: the means, and the covariance that the solver uses.
 *
 * Off the diagonal, V_ik = uniform·σ_i·σ_k + extra_ik, where `extra` is a dense block over only those retailers
 * that need one. So a uniform correlation, with or without a few listed pairs, takes no n² numbers.
 */
import { indexByCode, positionOf } from './codes.js';
import { settingsInForce } from './defaults.js';
import { greatCircleDistance } from './distance.js';
import { groupBy } from './group-by.js';
import type { Correlation, Scenario } from './types.js';

export interface Covariance {
  variance: Float64Array;
  stdDev: Float64Array;
  uniform: number;
  /** The retailers of the dense block. */
  block: number[];
  /** Each retailer's place in `block`, or -1. */
  blockPosition: Int32Array;
  /** Row by row, with 0 on the diagonal. */
  extra: Float64Array;
}

export interface ProductDemand {
  mean: Float64Array;
  covariance: Covariance;
}

export function covarianceBetween(covariance: Covariance, a: number, b: number): number {
  if (a === b) return covariance.variance[a];
  const { uniform, stdDev, block, blockPosition, extra } = covariance;
  const inBlock = blockPosition[a] >= 0 && blockPosition[b] >= 0;
  return (
    uniform * stdDev[a] * stdDev[b] +
    (inBlock ? extra[blockPosition[a] * block.length + blockPosition[b]] : 0)
  );
}

/** The variance of these retailers' total demand. Rounding never takes it below 0. */
export function pooledVariance(covariance: Covariance, retailers: readonly number[]): number {
  const { uniform, variance, stdDev, block, blockPosition, extra } = covariance;
  let variances = 0;
  let stdDevs = 0;
  for (const retailer of retailers) {
    variances += variance[retailer];
    stdDevs += stdDev[retailer];
  }
  let total = (1 - uniform) * variances + uniform * stdDevs * stdDevs;
  if (block.length === 0) return Math.max(0, total);
  for (let m = 1; m < retailers.length; m++) {
    const row = blockPosition[retailers[m]] * block.length;
    for (let n = 0; n < m && row >= 0; n++) {
      const column = blockPosition[retailers[n]];
      if (column >= 0) total += 2 * extra[row + column];
    }
  }
  return Math.max(0, total);
}

/** Of every product, in the scenario's order. */
export function productDemands(scenario: Scenario): ProductDemand[] {
  const index = indexByCode(scenario.retailers);
  const rows = groupBy(scenario.demand, ({ product }) => product);
  return scenario.products.map(({ code }) =>
    productDemand({ ...scenario, demand: rows.get(code) ?? [] }, code, index),
  );
}

/** A retailer without a demand row has no demand, even where a matrix lists it. */
export function productDemand(
  scenario: Scenario,
  product: string,
  index = indexByCode(scenario.retailers),
): ProductDemand {
  const mean = new Float64Array(index.size);
  const variance = new Float64Array(index.size);
  const hasRow = new Uint8Array(index.size);
  for (const row of scenario.demand) {
    if (row.product !== product) continue;
    const retailer = positionOf(index, row.retailer);
    mean[retailer] = row.mean;
    variance[retailer] = (row.stdDev ?? 0) ** 2;
    hasRow[retailer] = 1;
  }
  const entry = scenario.correlations.find((row) => row.product === product) ?? { product };
  const covariance = entry.covariance
    ? fromMatrix(
        entry.covariance,
        (entry.retailers ?? []).map((code) => positionOf(index, code)),
        variance,
        hasRow,
      )
    : fromCorrelations(scenario, entry, index, variance);
  return { mean, covariance };
}

function withEmptyBlock(variance: Float64Array, uniform: number, block: number[]): Covariance {
  const blockPosition = new Int32Array(variance.length).fill(-1);
  block.forEach((retailer, position) => (blockPosition[retailer] = position));
  const extra = new Float64Array(block.length ** 2);
  return { variance, stdDev: variance.map(Math.sqrt), uniform, block, blockPosition, extra };
}

function setExtra({ block, blockPosition, extra }: Covariance, a: number, b: number, value: number): void {
  extra[blockPosition[a] * block.length + blockPosition[b]] = value;
  extra[blockPosition[b] * block.length + blockPosition[a]] = value;
}

function fromMatrix(
  matrix: number[][],
  listed: number[],
  variance: Float64Array,
  hasRow: Uint8Array,
): Covariance {
  listed.forEach((retailer, row) => (variance[retailer] = hasRow[retailer] * Math.max(0, matrix[row][row])));
  const covariance = withEmptyBlock(
    variance,
    0,
    listed.filter((retailer) => variance[retailer] > 0),
  );
  listed.forEach((a, row) => {
    for (let column = 0; column < row; column++) {
      const b = listed[column];
      if (variance[a] > 0 && variance[b] > 0)
        setExtra(covariance, a, b, (matrix[row][column] + matrix[column][row]) / 2);
    }
  });
  return covariance;
}

function fromCorrelations(
  { retailers, settings }: Scenario,
  { uniform = 0, decayDistance, pairs = [] }: Correlation,
  index: Map<string, number>,
  variance: Float64Array,
): Covariance {
  const listed = pairs
    .map(({ a, b, correlation }) => ({ a: positionOf(index, a), b: positionOf(index, b), correlation }))
    .filter(({ a, b }) => a !== b && variance[a] > 0 && variance[b] > 0);
  const fades = decayDistance !== undefined && uniform !== 0;
  const block = fades
    ? [...variance.keys()].filter((retailer) => variance[retailer] > 0)
    : [...new Set(listed.flatMap(({ a, b }) => [a, b]))];
  const covariance = withEmptyBlock(variance, fades ? 0 : uniform, block);
  const { stdDev } = covariance;
  if (fades) {
    const unit = settingsInForce(settings).distanceUnit;
    block.forEach((a, position) => {
      for (let other = 0; other < position; other++) {
        const b = block[other];
        const distance = greatCircleDistance(retailers[a], retailers[b], unit);
        setExtra(covariance, a, b, uniform * Math.exp(-distance / decayDistance) * stdDev[a] * stdDev[b]);
      }
    });
  }
  for (const { a, b, correlation } of listed) {
    setExtra(covariance, a, b, (correlation - covariance.uniform) * stdDev[a] * stdDev[b]);
  }
  return covariance;
}
