/** A covariance or correlation matrix as a square: retailers across the top, and the same ones down the side. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { parseNumber } from '../cells/numbers.js';
import { mayBeTotalLabel, simplify, textOf } from '../cells/text.js';
import type { Location } from '../report.js';
import { columnLetters, locate, titleOf, type Sheet } from '../sheet.js';
import { bodyOf } from './body.js';
import { labelOf, topRows } from './header.js';
import { codeFinder, impliedProduct, withoutZeros, type Part, type Reading } from './reading.js';

export interface Square {
  headerIndex: number;
  /** The column of the rows' retailers. One before it may give their product. */
  side: number;
  /** Whether the top and the side list the same retailers. */
  exact: boolean;
}

interface Block {
  product: string;
  retailers: string[];
  rowIndexes: number[];
  /** Undefined for an empty cell. */
  values: (number | undefined)[][];
}

const KIND = /(?<![a-z])(?:(cov(?:ariances?)?)|corr(?:elations?)?)(?:[\W_]*matrix)?(?![a-z])/i;
const LONGEST_SIDE = 20_000;

export function namesAMatrix(title: string): boolean {
  return KIND.test(title);
}

export function findSquare(sheet: Sheet): Square | undefined {
  let best: (Square & { score: number }) | undefined;
  for (const headerIndex of topRows(sheet).slice(0, 10)) {
    const below = sheet.rows.slice(headerIndex + 1, headerIndex + 1 + LONGEST_SIDE);
    for (const side of [0, 1, 2]) {
      const codes = (cells: (typeof below)[number]): Set<string> =>
        new Set(cells.filter((cell) => cell !== undefined).map((cell) => withoutZeros(textOf(cell))));
      const across = codes(sheet.rows[headerIndex].slice(side + 1));
      const down = codes(below.map((row) => row[side]));
      const shared = [...across].filter((code) => down.has(code)).length;
      const score = 3 * shared - across.size;
      if (2 * shared < across.size || score <= (best?.score ?? 0)) continue;
      best = { headerIndex, side, score, exact: shared === across.size && shared === down.size };
    }
  }
  return best;
}

/** The entries are known only once the numbers are settled, so this gives a function that finishes the work. */
export function readMatrix(sheet: Sheet, square: Square, reading: Reading): () => Part[] {
  const { headerIndex, side } = square;
  const { report } = reading;
  const header = sheet.rows[headerIndex];
  const columnOf = new Map<string, number>();
  header.forEach((cell, index) => {
    if (index <= side || cell === undefined) return;
    const code = textOf(cell);
    if (columnOf.has(code))
      report.fail(locate(sheet, headerIndex, columnLetters(index)), `${quote(code)} heads two columns.`);
    columnOf.set(code, index);
  });
  // A column of totals does not make a retailer of the row of totals.
  const isData = (label: string): boolean => reading.known.retailers.has(label);
  const body = bodyOf(sheet, headerIndex, { keys: [side], isData }, report);
  skipOtherColumns(sheet, square, body, columnOf, reading);
  const captions = [
    titleOf(sheet),
    ...sheet.rows.slice(0, headerIndex).flat(),
    ...header.slice(0, side + 1),
  ].map(textOf);
  const read = reading.numbers.column(sheet, { isRatio: true });

  const blocks = [...rowsByProduct(sheet, square, body, captions, reading)].flatMap(
    ([product, rowIndexes]): Block[] => {
      const retailers = rowIndexes.map((rowIndex) => textOf(sheet.rows[rowIndex][side]));
      if (!sidesAgree(sheet, square, rowIndexes, columnOf, reading)) return [];
      const values = rowIndexes.map((rowIndex) => {
        const row = new Array<number | undefined>(retailers.length).fill(undefined);
        retailers.forEach((code, at) => {
          const cell = sheet.rows[rowIndex][columnOf.get(code)!];
          if (cell !== undefined) read(cell, [rowIndex, code], row, at);
        });
        return row;
      });
      return [{ product, retailers, rowIndexes, values }];
    },
  );
  return () => blocks.map((block) => partOf(sheet, square, block, captions, reading));
}

/** Totals and remarks beside a matrix have no row of their own. */
function skipOtherColumns(
  sheet: Sheet,
  { headerIndex, side }: Square,
  body: number[],
  columnOf: Map<string, number>,
  { report, known }: Reading,
): void {
  const down = new Set(body.map((rowIndex) => textOf(sheet.rows[rowIndex][side])));
  for (const [label, index] of columnOf) {
    if (down.has(label) || known.retailers.has(label)) continue;
    const hasFigures = body.some((rowIndex) => parseNumber(textOf(sheet.rows[rowIndex][index])));
    if (hasFigures && !mayBeTotalLabel(label)) continue;
    columnOf.delete(label);
    report.warn(locate(sheet, headerIndex, label), `Skipped ${quote(label)}, which is not a retailer.`);
  }
}

function rowsByProduct(
  sheet: Sheet,
  { headerIndex, side }: Square,
  body: number[],
  captions: string[],
  reading: Reading,
): Map<string, number[]> {
  const productNamed = codeFinder(reading.known.products);
  const captioned = captions
    .flatMap((text) => [text, text.replace(KIND, '').replace(/^[\W_]*((of|for|product)\W+)*|[\W_]+$/gi, '')])
    .map((text) => productNamed(text))
    .find((product) => product !== undefined);
  const groups = new Map<string, number[]>();
  let product = reading.options.product ?? captioned ?? impliedProduct(reading);
  for (const rowIndex of body) {
    // A product that is written once holds for the rows below it.
    product = textOf(sheet.rows[rowIndex][side - 1]) || product;
    if (product === undefined) {
      const advice =
        'Put its code in the top left cell or in the name, as in "covariance milk", or use the option "product".';
      reading.report.fail(
        locate(sheet, headerIndex),
        `The matrix does not say which product it is for. ${advice}`,
      );
      break;
    }
    if (!groups.has(product)) groups.set(product, []);
    groups.get(product)!.push(rowIndex);
  }
  return groups;
}

function sidesAgree(
  sheet: Sheet,
  { headerIndex, side }: Square,
  rowIndexes: number[],
  columnOf: Map<string, number>,
  { report }: Reading,
): boolean {
  const before = report.problemCount;
  const alike = new Map([...columnOf.keys()].map((code) => [withoutZeros(code), code]));
  const seen = new Set<string>();
  for (const rowIndex of rowIndexes) {
    const code = textOf(sheet.rows[rowIndex][side]);
    const at = locate(sheet, rowIndex, labelOf(sheet.rows[headerIndex], side));
    const meant = columnOf.has(code) ? code : alike.get(withoutZeros(code));
    if (seen.has(code)) report.fail(at, `${quote(code)} has two rows.`);
    else if (meant === undefined) report.fail(at, `${quote(code)} has a row but no column.`);
    else if (meant !== code)
      report.fail(at, `${quote(code)} probably means ${quote(meant)}, as in the header.`);
    seen.add(meant ?? code);
  }
  for (const [code, index] of columnOf) {
    if (seen.has(code) || rowIndexes.every((rowIndex) => sheet.rows[rowIndex][index] === undefined)) continue;
    report.fail(locate(sheet, headerIndex, code), `${quote(code)} has a column but no row.`);
  }
  return report.problemCount === before;
}

function isCorrelation({ values }: Block, captions: string[]): boolean {
  const caption = captions.map((text) => KIND.exec(text)).find(Boolean);
  if (caption?.[1]) return false;
  const ones = values.filter((row, at) => Math.abs((row[at] ?? 1) - 1) < 1e-6).length;
  // The table that holds covariances is also called `correlations`.
  const fits =
    simplify(caption?.[0] ?? '') !== 'correlations' ||
    values.every((row) => row.every((v = 0) => !(Math.abs(v) > 1)));
  return 2 * ones > values.length || (Boolean(caption) && fits);
}

function partOf(
  sheet: Sheet,
  { headerIndex }: Square,
  block: Block,
  captions: string[],
  { report }: Reading,
): Part {
  const { product, retailers, rowIndexes, values } = block;
  const correlation = isCorrelation(block, captions);
  /** Either triangle may be left empty. */
  const place = (i: number, j: number): Location =>
    values[i][j] === undefined && values[j][i] !== undefined
      ? place(j, i)
      : locate(sheet, rowIndexes[i], retailers[j]);
  const matrix = values.map((row, i) =>
    row.map((value, j) => {
      const entry = value ?? values[j][i] ?? (correlation && i === j ? 1 : undefined);
      if (entry === undefined && j <= i)
        report.fail(place(i, j), 'The cell is empty. Write 0 if that is meant.');
      return entry ?? NaN;
    }),
  );
  if (!correlation) {
    const locateEntry = (_: number, [field, i, j]: string[]): Location => {
      if (i === undefined) return locate(sheet, headerIndex);
      return field === 'covariance' && j !== undefined
        ? place(Number(i), Number(j))
        : locate(sheet, rowIndexes[Number(i)]);
    };
    return {
      table: 'correlations',
      sheet,
      rows: [{ product, retailers, covariance: matrix }],
      locate: locateEntry,
    };
  }
  const rows: Row[] = [];
  const cells: [number, number][] = [];
  matrix.forEach((row, i) => {
    if (Math.abs(row[i] - 1) > 1e-6)
      report.fail(place(i, i), `A correlation matrix has 1 on its diagonal, not ${row[i]}.`);
    for (let j = i + 1; j < row.length; j++) {
      if (Math.abs(row[j] - matrix[j][i]) > 1e-9) {
        report.fail(
          place(i, j),
          `The matrix is not symmetric: ${row[j]} here, and ${matrix[j][i]} in row ${rowIndexes[j] + 1}.`,
        );
      }
      rows.push({ product, a: retailers[i], b: retailers[j], correlation: row[j] });
      cells.push([i, j]);
    }
  });
  return { table: 'pairs', sheet, rows, locate: (position) => place(...cells[position]) };
}
