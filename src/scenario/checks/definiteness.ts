/**
 * A correlation matrix must have no eigenvalue below −1e-6. Most need no factoring:
 *
 * - With ρ everywhere, the least eigenvalue is min(1 − ρ, 1 + (n − 1)ρ), and fading cannot lower it where ρ ≥ 0,
 *   since e^(−distance/r) is a positive definite kernel on a sphere.
 * - Listed pairs move it by at most the largest sum, over one retailer, of how far they move their cells.
 * - Without fading, the m retailers in no pair are alike, and stand in one row for their sum over √m.
 */
import type { Square } from '../cholesky.js';
import { settingsInForce } from '../defaults.js';
import { greatCircleDistance } from '../distance.js';
import type { Correlation, CorrelationPair, Retailer, Scenario } from '../types.js';
import { formatFigure, listCodes } from '../wording.js';
import { EIGENVALUE_TOLERANCE, negativeEigenpair } from './eigenvalue.js';
import { lacksCoordinates } from './places.js';
import type { Complain, Report } from './report.js';
import { checkMatrixSize } from './size.js';

/** A correlation matrix, and the retailers that each of its rows stands for. */
interface Labelled extends Square {
  labels: string[][];
}

export function checkDefiniteness(scenario: Scenario, report: Report): void {
  for (const entry of scenario.correlations) {
    if (Number.isNaN(entry.uniform) || Number.isNaN(entry.decayDistance)) continue;
    const complain = report.about('correlations', entry);
    const matrix = entry.covariance
      ? fromCovariance(entry.retailers ?? [], entry.covariance)
      : fromStructure(scenario, entry, complain);
    const fault = matrix && faultOf(matrix);
    if (fault) complain([entry.covariance ? 'covariance' : entry.pairs ? 'pairs' : 'uniform'], fault);
  }
}

function faultOf(matrix: Labelled): string | undefined {
  const worst = negativeEigenpair(matrix);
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

function tabulate(labels: string[][], cell: (row: number, column: number) => number): Labelled {
  const size = labels.length;
  checkMatrixSize(size);
  const cells = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    cells[row * size + row] = 1;
    for (let column = 0; column < row; column++) {
      cells[row * size + column] = cells[column * size + row] = cell(row, column);
    }
  }
  return { size, cells, labels };
}

function fromCovariance(retailers: string[], covariance: number[][]): Labelled {
  const stdDev = covariance.map((row, index) => Math.sqrt(row[index]));
  return tabulate(
    retailers.map((code) => [code]),
    (row, column) => covariance[row][column] / stdDev[row] / stdDev[column] || 0,
  );
}

/** Gives nothing where there is no need, or no way, to factor the matrix. */
function fromStructure(scenario: Scenario, entry: Correlation, complain: Complain): Labelled | undefined {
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
  const labels = retailers.map(({ code }) => [code]);
  return withPairs(
    tabulate(labels, (row, column) => faded(retailers[row], retailers[column])),
    pairs,
  );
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

function withoutFading(
  retailers: Retailer[],
  uniform: number,
  pairs: CorrelationPair[],
): Labelled | undefined {
  if (isSurelyValid(retailers, uniform, pairs, () => uniform)) return undefined;
  const paired = new Set(pairs.flatMap(({ a, b }) => [a, b]));
  const rest = retailers.map(({ code }) => code).filter((code) => !paired.has(code));
  const labels = [...[...paired].map((code) => [code]), ...(rest.length > 0 ? [rest] : [])];
  const matrix = tabulate(labels, (row) => uniform * Math.sqrt(labels[row].length));
  if (rest.length > 0) matrix.cells[matrix.cells.length - 1] = 1 + (rest.length - 1) * uniform;
  return withPairs(matrix, pairs);
}

function withPairs(matrix: Labelled, pairs: CorrelationPair[]): Labelled {
  const { size, cells, labels } = matrix;
  const rowOf = new Map(labels.map(([code], row) => [code, row]));
  for (const { a, b, correlation } of pairs) {
    const [row, column] = [rowOf.get(a), rowOf.get(b)] as number[];
    cells[row * size + column] = cells[column * size + row] = correlation;
  }
  return matrix;
}
