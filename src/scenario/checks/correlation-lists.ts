/** Reads the parts of a correlation entry that are lists. An entry with a faulty one is marked by `uniform: NaN`. */
import { quote } from '../messages/problems.js';
import { isAbsent, isRow, pairKey, type Row } from '../tables/rows.js';
import { CORRELATION_RANGE } from '../tables/description.js';
import type { Correlation, CorrelationPair } from '../types.js';
import { countOf } from '../messages/wording.js';
import type { KnownCodes } from './codes.js';
import { checkFieldNames } from './field-names.js';
import type { Complain } from './report.js';
import { faultOfCode, faultOfNumber, LARGEST_FIGURE } from './values.js';

export const CORRELATION_LISTS = ['pairs', 'retailers', 'covariance'];
const STRUCTURE_FIELDS = ['uniform', 'decayDistance', 'pairs'];
const MATRIX_FIELDS = ['retailers', 'covariance'];

/** As a share of the largest variance: what a program's rounding leaves where it means 0. */
const ROUNDING = 1e-9;
/** As a correlation: how far a cell may differ from its mirror image. */
const ASYMMETRY = 1e-6;
/** A matrix has millions of cells, and one slip can spoil them all. */
const MOST_CELLS_NAMED = 20;

export function usesStructure(entry: object): boolean {
  return STRUCTURE_FIELDS.some((field) => !isAbsent((entry as Row)[field]));
}

export function usesMatrix(entry: object): boolean {
  return MATRIX_FIELDS.some((field) => !isAbsent((entry as Row)[field]));
}

export function readCorrelationLists(input: Row, codes: KnownCodes, report: Complain): Partial<Correlation> {
  let faulty = false;
  const complain: Complain = (...problem) => {
    faulty = true;
    report(...problem);
  };
  // An empty list says nothing, and clients that send every field give one for the form they do not use.
  const given = Object.fromEntries(
    Object.entries(input).filter(([, value]) => !Array.isArray(value) || value.length > 0),
  );
  if (usesStructure(given) && usesMatrix(given)) {
    complain(
      ['covariance'],
      'Give either uniform, decayDistance and pairs, or retailers and covariance, not both.',
    );
  }
  const lists: Partial<Correlation> = {};
  if (!isAbsent(given.pairs)) lists.pairs = readPairs(given.pairs, codes, complain);
  if (usesMatrix(given)) {
    lists.retailers = readRetailers(given.retailers, codes, complain);
    lists.covariance = readMatrix(given.covariance, lists.retailers, complain);
  }
  return faulty ? { uniform: NaN } : lists;
}

function readList(name: string, input: unknown, complain: Complain): unknown[] | undefined {
  if (Array.isArray(input)) return Array.from(input);
  if (isAbsent(input)) complain([name], `${name} is required: retailers and covariance go together.`);
  else complain([name], `${name} must be a list, but is ${quote(input)}.`);
  return undefined;
}

function faultOfRetailer(code: unknown, codes: KnownCodes): string | undefined {
  const fault = isAbsent(code) ? 'is required.' : faultOfCode(code);
  return fault === undefined ? codes.faultOf('retailers', code as string) : `A retailer's code ${fault}`;
}

function readPairs(input: unknown, codes: KnownCodes, complain: Complain): CorrelationPair[] {
  const pairs = new Map<string, CorrelationPair>();
  readList('pairs', input, complain)?.forEach((given, index) => {
    const atPair: Complain = (path, message) => complain(['pairs', index, ...path], message);
    if (!isRow(given)) return atPair([], `A pair must be an object, but this is ${quote(given)}.`);
    checkFieldNames(given, ['a', 'b', 'correlation'], atPair);
    const faults = [faultOfRetailer(given.a, codes), faultOfRetailer(given.b, codes)];
    faults.forEach((fault, end) => fault && atPair(['ab'[end]], fault));
    const { a, b, correlation } = given as unknown as CorrelationPair;
    const fault = isAbsent(correlation) ? 'is required.' : faultOfNumber(correlation, CORRELATION_RANGE);
    if (fault) atPair(['correlation'], `The correlation of ${quote(a)} and ${quote(b)} ${fault}`);
    if (faults.some(Boolean)) return;
    const pair = { a, b, correlation: correlation || 0 };
    if (a === b) atPair(['b'], `A pair needs two retailers, but this one has ${quote(a)} twice.`);
    else if (pairs.has(pairKey(pair))) atPair(['a'], `The pair of ${quote(a)} and ${quote(b)} is repeated.`);
    pairs.set(pairKey(pair), pair);
  });
  return [...pairs.values()];
}

function readRetailers(input: unknown, codes: KnownCodes, complain: Complain): string[] | undefined {
  const seen = new Set<unknown>();
  const retailers = readList('retailers', input, complain);
  retailers?.forEach((code, index) => {
    const fault = faultOfRetailer(code, codes) ?? (seen.has(code) && `Retailer ${quote(code)} is repeated.`);
    if (fault) complain(['retailers', index], fault);
    seen.add(code);
  });
  return retailers as string[] | undefined;
}

function readMatrix(
  input: unknown,
  retailers: string[] | undefined,
  complain: Complain,
): number[][] | undefined {
  const rows = readList('covariance', input, complain);
  if (!rows || !retailers) return undefined;
  let faults = 0;
  const atCell: Complain = (path, ...rest) => {
    if (++faults <= MOST_CELLS_NAMED) complain(['covariance', ...path], ...rest);
  };
  const matrix = readCells(rows, retailers, atCell);
  if (faults === 0) settleRounding(matrix, retailers, atCell);
  if (faults > MOST_CELLS_NAMED) {
    complain(['covariance'], `The matrix has ${countOf(faults - MOST_CELLS_NAMED, 'more such fault')}.`);
  }
  return matrix;
}

function readCells(rows: unknown[], retailers: string[], complain: Complain): number[][] {
  const size = retailers.length;
  if (rows.length !== size) {
    complain([], `covariance has ${countOf(rows.length, 'row')} for ${countOf(size, 'retailer')}.`);
    return [];
  }
  const anySign = { min: -Infinity };
  return rows.map((row, i) => {
    if (!Array.isArray(row) || row.length !== size) {
      complain([i], `The row of ${quote(retailers[i])} must be a list of ${countOf(size, 'number')}.`);
      return [];
    }
    for (let k = 0; k < size; k++) {
      const fault = faultOfNumber(row[k], anySign, LARGEST_FIGURE * LARGEST_FIGURE);
      if (fault)
        complain([i, k], `The covariance of ${quote(retailers[i])} and ${quote(retailers[k])} ${fault}`);
    }
    return row.slice() as number[];
  });
}

/** Makes the matrix exactly symmetric with no variance below 0, and complains where rounding cannot be the cause. */
function settleRounding(matrix: number[][], retailers: string[], complain: Complain): void {
  const noise = ROUNDING * matrix.reduce((largest, row, i) => Math.max(largest, row[i]), 1);
  matrix.forEach((row, i) => {
    if (row[i] < -noise) complain([i, i], `The variance of ${quote(retailers[i])} is negative: ${row[i]}.`);
    else row[i] = Math.max(0, row[i]);
    for (let k = 0; k < i; k++) {
      const [below, above] = [row[k], matrix[k][i]];
      const varianceProduct = row[i] * matrix[k][k];
      const tolerance = varianceProduct > 0 ? ASYMMETRY * Math.sqrt(varianceProduct) : noise;
      if (Math.abs(below - above) > tolerance) {
        const pair = `${quote(retailers[k])} and ${quote(retailers[i])}`;
        complain([i, k], `The matrix is not symmetric: ${pair} have the covariances ${above} and ${below}.`);
      } else if (varianceProduct === 0 && Math.abs(below) > noise) {
        const [still, other] = (row[i] === 0 ? [i, k] : [k, i]).map((index) => quote(retailers[index]));
        complain(
          [i, k],
          `The matrix is not positive semidefinite: ${still} has no variance, yet a covariance of ${below} with ${other}.`,
          { indefinite: true },
        );
      }
      row[k] = matrix[k][i] = varianceProduct === 0 ? 0 : (below + above) / 2 || 0;
    }
  });
}
