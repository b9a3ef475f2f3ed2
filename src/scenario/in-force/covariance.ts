/**
 * One product's daily demand over the scenario's retailers: the means, and the covariance that the solver uses.
 *
 * Off the diagonal, V_ik = (uniform + extra_ik)·σ_i·σ_k, where `extra` is a dense block over only those retailers
 * that need one. So a uniform correlation, with or without a few listed pairs, takes no n² numbers.
 * Products whose correlation fades alike share one block.
 */
import { indexByCode, positionOf } from '../tables/codes.js';
import { settingsInForce } from './defaults.js';
import { greatCircleDistance } from './distance.js';
import { groupBy } from '../tables/group-by.js';
import type { Correlation, Scenario } from '../types.js';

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

/** By the figures and the retailers that make each. */
type FadingBlocks = Map<string, Float64Array>;

export interface ProductDemand {
  mean: Float64Array;
  covariance: Covariance;
}

export function covarianceBetween(covariance: Covariance, a: number, b: number): number {
  if (a === b) return covariance.variance[a];
  const { uniform, stdDev, block, blockPosition, extra } = covariance;
  const inBlock = blockPosition[a] >= 0 && blockPosition[b] >= 0;
  const more = inBlock ? extra[blockPosition[a] * block.length + blockPosition[b]] : 0;
  return (uniform + more) * stdDev[a] * stdDev[b];
}

/** Whether no two demands move against each other. */
export function neverOffsets({ uniform, extra }: Covariance): boolean {
  for (let cell = 0; cell < extra.length; cell++) if (uniform + extra[cell] < 0) return false;
  return uniform >= 0;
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
    let sum = 0;
    for (let n = 0; n < m && row >= 0; n++) {
      const column = blockPosition[retailers[n]];
      if (column >= 0) sum += extra[row + column] * stdDev[retailers[n]];
    }
    total += 2 * sum * stdDev[retailers[m]];
  }
  return Math.max(0, total);
}

/** Of every product, in the scenario's order. */
export function productDemands(scenario: Scenario): ProductDemand[] {
  const index = indexByCode(scenario.retailers);
  const rows = groupBy(scenario.demand, ({ product }) => product);
  const blocks: FadingBlocks = new Map();
  return scenario.products.map(({ code }) =>
    productDemand({ ...scenario, demand: rows.get(code) ?? [] }, code, index, blocks),
  );
}

/** A retailer without a demand row has no demand, even where a matrix lists it. */
export function productDemand(
  scenario: Scenario,
  product: string,
  index = indexByCode(scenario.retailers),
  blocks: FadingBlocks = new Map(),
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
    : fromCorrelations(scenario, entry, index, variance, blocks);
  return { mean, covariance };
}

function withBlock(
  variance: Float64Array,
  uniform: number,
  block: number[],
  extra: Float64Array = new Float64Array(block.length ** 2),
): Covariance {
  const blockPosition = new Int32Array(variance.length).fill(-1);
  block.forEach((retailer, position) => (blockPosition[retailer] = position));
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
  const covariance = withBlock(
    variance,
    0,
    listed.filter((retailer) => variance[retailer] > 0),
  );
  const { stdDev } = covariance;
  listed.forEach((a, row) => {
    for (let column = 0; column < row; column++) {
      const b = listed[column];
      if (variance[a] > 0 && variance[b] > 0)
        setExtra(covariance, a, b, (matrix[row][column] + matrix[column][row]) / 2 / stdDev[a] / stdDev[b]);
    }
  });
  return covariance;
}

function fromCorrelations(
  { retailers, settings }: Scenario,
  { uniform = 0, decayDistance, pairs = [] }: Correlation,
  index: Map<string, number>,
  variance: Float64Array,
  blocks: FadingBlocks,
): Covariance {
  const listed = pairs
    .map(({ a, b, correlation }) => ({ a: positionOf(index, a), b: positionOf(index, b), correlation }))
    .filter(({ a, b }) => a !== b && variance[a] > 0 && variance[b] > 0);
  const fades = decayDistance !== undefined && uniform !== 0;
  const block = fades
    ? [...variance.keys()].filter((retailer) => variance[retailer] > 0)
    : [...new Set(listed.flatMap(({ a, b }) => [a, b]))];
  const key = fades && listed.length === 0 ? [uniform, decayDistance, block].join() : undefined;
  const shared = key === undefined ? undefined : blocks.get(key);
  const covariance = withBlock(variance, fades ? 0 : uniform, block, shared);
  if (key !== undefined) blocks.set(key, covariance.extra);
  if (fades && !shared) {
    const unit = settingsInForce(settings).distanceUnit;
    block.forEach((a, position) => {
      for (let other = 0; other < position; other++) {
        const b = block[other];
        const distance = greatCircleDistance(retailers[a], retailers[b], unit);
        setExtra(covariance, a, b, uniform * Math.exp(-distance / decayDistance));
      }
    });
  }
  for (const { a, b, correlation } of listed) {
    setExtra(covariance, a, b, correlation - covariance.uniform);
  }
  return covariance;
}
