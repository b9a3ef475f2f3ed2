/**
 * A correlation matrix must have no eigenvalue below −1e-6. Most need no factoring:
 *
 * - With ρ everywhere, the least eigenvalue is min(1 − ρ, 1 + (n − 1)ρ), and fading cannot lower it where ρ ≥ 0,
 *   since e^(−distance/r) is a positive definite kernel on a sphere.
 * - Listed pairs move it by at most the largest sum, over one retailer, of how far they move their cells.
 * - Without fading, the m retailers in no pair are alike, and stand in one row for their sum over √m.
 */
import type { Square } from '../math/cholesky.js';
import { positionOf } from '../tables/codes.js';
import { settingsInForce } from '../in-force/defaults.js';
import { greatCircleDistance } from '../in-force/distance.js';
import type { Correlation, CorrelationPair, Retailer, Scenario } from '../types.js';
import { formatFigure, listCodes } from '../messages/wording.js';
import { EIGENVALUE_TOLERANCE, negativeEigenpair } from '../math/eigenvalue.js';
import { lacksCoordinates } from './places.js';
import type { Complain, Report } from './report.js';
import { checkMatrixSize, type SizeLimits } from './size.js';

/** A correlation matrix, before its cells are worked out. */
interface Sketch {
  /** The retailers that each row stands for. */
  labels: string[][];
  /** On the diagonal and below it. */
  cell(row: number, column: number): number;
  /** They replace their cells. */
  pairs: CorrelationPair[];
}

export function checkDefiniteness(scenario: Scenario, report: Report, limits: SizeLimits): void {
  for (const entry of scenario.correlations) {
    if (Number.isNaN(entry.uniform) || Number.isNaN(entry.decayDistance)) continue;
    const complain = report.about('correlations', entry);
    const matrix = entry.covariance
      ? fromCovariance(entry.retailers ?? [], entry.covariance)
      : fromStructure(scenario, entry, complain);
    if (!matrix) continue;
    checkMatrixSize(matrix.labels.length, limits);
    const fault = faultOf(matrix);
    const field = entry.covariance ? 'covariance' : entry.pairs ? 'pairs' : 'uniform';
    if (fault) complain([field], fault, { indefinite: true });
  }
}

function faultOf(matrix: Sketch): string | undefined {
  const worst = negativeEigenpair(tabulate(matrix));
  if (!worst) return undefined;
  const weights = matrix.labels
    .flatMap((codes, row) => codes.map((code) => ({ code, weight: worst.vector[row] ** 2 / codes.length })))
    .sort((a, b) => b.weight - a.weight);
  const culprits = weights.filter(({ weight }) => weight >= weights[0].weight / 10).map(({ code }) => code);
  return (
    'No demands can be correlated like this: the matrix is not positive semidefinite, ' +
    `with an eigenvalue near ${formatFigure(worst.value)}. The retailers most at fault are ${listCodes(culprits)}.`
  );
}

function tabulate({ labels, cell, pairs }: Sketch): Square {
  const size = labels.length;
  const cells = new Float64Array(size * size);
  const set = (row: number, column: number, value: number): void => {
    cells[row * size + column] = cells[column * size + row] = value;
  };
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) set(row, column, cell(row, column));
  }
  const rowOf = new Map(labels.map(([code], row) => [code, row]));
  for (const { a, b, correlation } of pairs) set(positionOf(rowOf, a), positionOf(rowOf, b), correlation);
  return { size, cells };
}

function fromCovariance(retailers: string[], covariance: number[][]): Sketch {
  const stdDev = covariance.map((row, index) => Math.sqrt(row[index]));
  return {
    labels: retailers.map((code) => [code]),
    cell: (row, column) => (row === column ? 1 : covariance[row][column] / stdDev[row] / stdDev[column] || 0),
    pairs: [],
  };
}

/** Gives nothing where there is no need, or no way, to factor the matrix. */
function fromStructure(scenario: Scenario, entry: Correlation, complain: Complain): Sketch | undefined {
  const { uniform = 0, decayDistance } = entry;
  // A demand that does not vary has no covariance, whatever its correlations are said to be.
  const varying = new Set(
    scenario.demand.filter((row) => row.product === entry.product && row.stdDev).map((row) => row.retailer),
  );
  const retailers = scenario.retailers.filter(({ code }) => varying.has(code));
  const pairs = (entry.pairs ?? []).filter(({ a, b }) => varying.has(a) && varying.has(b));
  if (retailers.length < 2) return undefined;
  if (decayDistance === undefined || uniform === 0) return withoutFading(retailers, uniform, pairs);

  const unplaced = retailers.filter(lacksCoordinates).map(({ code }) => code);
  if (unplaced.length > 0) {
    complain(['decayDistance'], `decayDistance needs the coordinates of ${listCodes(unplaced)}.`);
  }
  if (retailers.some(({ latitude = NaN, longitude = NaN }) => Number.isNaN(latitude + longitude)))
    return undefined;
  const unit = settingsInForce(scenario.settings).distanceUnit;
  const faded = (a: Retailer, b: Retailer): number =>
    uniform * Math.exp(-greatCircleDistance(a, b, unit) / decayDistance);
  if (isSurelyValid(retailers, uniform, pairs, faded)) return undefined;
  return {
    labels: retailers.map(({ code }) => [code]),
    cell: (row, column) => (row === column ? 1 : faded(retailers[row], retailers[column])),
    pairs,
  };
}

function isSurelyValid(
  retailers: Retailer[],
  uniform: number,
  pairs: CorrelationPair[],
  replaced: (a: Retailer, b: Retailer) => number,
): boolean {
  const byCode = new Map(retailers.map((retailer) => [retailer.code, retailer]));
  const moved = new Map<string, number>();
  let mostMoved = 0;
  for (const { a, b, correlation } of pairs) {
    const change = Math.abs(correlation - replaced(byCode.get(a) as Retailer, byCode.get(b) as Retailer));
    for (const code of [a, b]) {
      const total = (moved.get(code) ?? 0) + change;
      moved.set(code, total);
      mostMoved = Math.max(mostMoved, total);
    }
  }
  return Math.min(1 - uniform, 1 + (retailers.length - 1) * uniform) - mostMoved >= -EIGENVALUE_TOLERANCE;
}

function withoutFading(retailers: Retailer[], uniform: number, pairs: CorrelationPair[]): Sketch | undefined {
  if (isSurelyValid(retailers, uniform, pairs, () => uniform)) return undefined;
  const paired = new Set(pairs.flatMap(({ a, b }) => [a, b]));
  const rest = retailers.map(({ code }) => code).filter((code) => !paired.has(code));
  const labels = [...[...paired].map((code) => [code]), ...(rest.length > 0 ? [rest] : [])];
  const cell = (row: number, column: number): number =>
    row === column ? 1 + (labels[row].length - 1) * uniform : uniform * Math.sqrt(labels[row].length);
  return { labels, cell, pairs };
}
