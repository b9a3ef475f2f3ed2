/**
 * The variance of pooled demand as a sum of squares: y'Vy = Σ_k (g_k·y + c_k·p)², where p = Σ σ_i·y_i over the
 * m retailers that have nothing but the uniform correlation ρ. With v_i = σ_i·y_i their own variance is
 *
 *   (1 − ρ)·Σ v_i² + ρ·p²  =  (1 − ρ)·Σ (v_i − p/m)² + (1 + (m − 1)ρ)·p²/m
 *
 * The first form serves where ρ ≥ 0 and no other retailer is left. In the second, p/√m joins the other retailers as
 * one more row of their correlation matrix, which is factored. So only a dense matrix gives dense factors.
 */
import { covarianceBetween, type Covariance } from '../../scenario/in-force/covariance.js';

export interface Factor {
  /** g: the retailers where it is not 0, and its values there. */
  retailers: number[];
  loadings: number[];
  /** c */
  pooled: number;
}

export interface Factors {
  /** The retailers of p. */
  alike: number[];
  factors: Factor[];
}

/** What is left of a correlation below this is rounding. */
const NEGLIGIBLE = 1e-12;

export function factorsOf(covariance: Covariance): Factors {
  const { uniform, stdDev, block, blockPosition } = covariance;
  const alike = [...stdDev.keys()].filter((i) => stdDev[i] > 0 && blockPosition[i] < 0);
  const m = alike.length;
  const own = Math.sqrt(1 - uniform);
  const ownFactors = (pooled: number): Factor[] =>
    own > 0 ? alike.map((i) => ({ retailers: [i], loadings: [own * stdDev[i]], pooled })) : [];
  if (uniform === 0 || m === 0)
    return { alike: [], factors: [...ownFactors(0), ...blockFactors(covariance, 0)] };
  if (uniform > 0 && block.length === 0) {
    return {
      alike,
      factors: [...ownFactors(0), { retailers: [], loadings: [], pooled: Math.sqrt(uniform) }],
    };
  }
  return { alike, factors: [...ownFactors(-own / m), ...blockFactors(covariance, m)] };
}

function blockFactors(covariance: Covariance, m: number): Factor[] {
  const { uniform, stdDev, block } = covariance;
  const last = block.length;
  const correlation = (a: number, b: number): number => {
    if (a === last && b === last) return 1 + (m - 1) * uniform;
    if (a === last || b === last) return uniform * Math.sqrt(m);
    return covarianceBetween(covariance, block[a], block[b]) / stdDev[block[a]] / stdDev[block[b]];
  };
  return pivotedCholesky(m > 0 ? last + 1 : last, correlation).map((column) => {
    const places = [...block.keys()].filter((place) => Math.abs(column[place]) > NEGLIGIBLE);
    return {
      retailers: places.map((place) => block[place]),
      loadings: places.map((place) => column[place] * stdDev[block[place]]),
      pooled: m > 0 ? column[last] / Math.sqrt(m) : 0,
    };
  });
}

/** Columns g with Σ g·g' = the matrix, as many as its rank. The largest pivot goes first, so it may be singular. */
function pivotedCholesky(size: number, cell: (a: number, b: number) => number): Float64Array[] {
  const left = Float64Array.from({ length: size }, (_, a) => cell(a, a));
  const columns: Float64Array[] = [];
  while (columns.length < size) {
    const pivot = left.reduce((best, value, a) => (value > left[best] ? a : best), 0);
    if (left[pivot] <= NEGLIGIBLE) break;
    const root = Math.sqrt(left[pivot]);
    const column = left.map((_, a) => cell(a, pivot));
    for (const earlier of columns) {
      const weight = earlier[pivot];
      if (weight !== 0) for (let a = 0; a < size; a++) column[a] -= weight * earlier[a];
    }
    for (let a = 0; a < size; a++) {
      // A matrix may be indefinite by rounding, and a tiny pivot must not blow that up.
      const most = Math.sqrt(Math.max(0, left[a]));
      column[a] = Math.max(-most, Math.min(most, column[a] / root));
      left[a] -= column[a] ** 2;
    }
    left[pivot] = 0;
    columns.push(column);
  }
  return columns;
}
