/** Lanes as a matrix of costs, distances or days, with DCs down the side and retailers across, or the other way. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import { isPlaceholder, mayBeTotalLabel, simplify, textOf } from '../cells/text.js';
import { isEmptyRow, locate, type Cell, type Sheet } from '../sheet.js';
import { captionsAbove } from '../units/surroundings.js';
import { statementIn } from '../units/unit.js';
import { SUBJECTS } from '../units/vocabulary.js';
import { CELLS } from './column-map.js';
import { labelOf, matchColumn, topRows, type Column } from './header.js';
import { LAYOUTS } from './layouts.js';
import { codeFinder, isKnownCode, type Part, type Reading } from './reading.js';
import { openTable } from './table.js';
import { hasFigures, roughValue } from './totals.js';

const layout = LAYOUTS.lanes;

export interface Grid {
  headerIndex: number;
  side: number;
  down: 'dcs' | 'retailers';
  /** The same codes could be retailers both ways, as in a covariance matrix. */
  mayBeSquare: boolean;
}

type Figure = Pick<Column, 'field' | 'mappedUnit'>;

const FIELD_OF = { dcs: 'dc', retailers: 'retailer' };
const ROWS_SAMPLED = 200;
const FREIGHT = /freight|fracht|\bfret\b|flete|vracht|nolo|haulage|运费/;

export function findGrid(sheet: Sheet, reading: Reading): Grid | undefined {
  const find = { dcs: codeFinder(reading.known.dcs), retailers: codeFinder(reading.known.retailers) };
  const known = (labels: string[], table: Grid['down']): number =>
    labels.filter((label) => find[table](label, true) !== undefined).length;
  let best: (Grid & { score: number }) | undefined;
  for (const headerIndex of topRows(sheet).slice(0, 10)) {
    const header = sheet.rows[headerIndex];
    const below = sheet.rows
      .slice(headerIndex + 1, headerIndex + 1 + ROWS_SAMPLED)
      .filter((row) => row.some((cell, at) => at > 0 && cell !== undefined));
    for (const side of [0, 1, 2]) {
      const top = header
        .slice(side + 1)
        .map(textOf)
        .filter(
          (label) =>
            label !== '' &&
            (isKnownCode(reading.known, label) || !matchColumn(label, 0, layout, reading.map)),
        );
      const left = [...new Set(below.map((row) => textOf(row[side])))].filter((label) => label !== '');
      // A row of data has a code at its side, where a header has a corner.
      const isData = known([textOf(header[side])], 'dcs') + known([textOf(header[side])], 'retailers') > 0;
      for (const [down, across] of [
        ['dcs', 'retailers'],
        ['retailers', 'dcs'],
      ] as const) {
        const [rows, columns] = [known(left, down), known(top, across)];
        const corner = simplify(textOf(header[side]).split(/[/\\]/)[0]);
        const score = rows * columns * (layout.headers.get(corner)?.field === FIELD_OF[down] ? 1.5 : 1);
        const mayBeSquare =
          known(left, 'retailers') === left.length && known(top, 'retailers') === top.length;
        const isMostly = mayBeSquare || (2 * rows >= left.length && 2 * columns >= top.length);
        if (!isData && isMostly && score > (best?.score ?? 0))
          best = { headerIndex, side, down, mayBeSquare, score };
      }
    }
  }
  return best;
}

function wordsAround(sheet: Sheet, { headerIndex, side }: Grid): string[] {
  const corner = sheet.rows[headerIndex]
    .slice(0, side + 1)
    .map(textOf)
    .filter((text) => text !== '');
  return [...corner, ...captionsAbove(sheet, headerIndex).map(({ text }) => text)];
}

/** What the cells hold, by the user's word or else by the nearest words that say. */
export function figureOf(sheet: Sheet, grid: Grid, { map }: Reading): Figure | undefined {
  const texts = wordsAround(sheet, grid);
  for (const text of [...texts, CELLS]) {
    const { field, unit } = map.fieldFor(text, layout) ?? {};
    if (field && layout.fields[field].type === 'number') return { field, mappedUnit: unit };
  }
  const first = sheet.rows.slice(grid.headerIndex + 1).find((row) => hasFigures(row, [grid.side])) ?? [];
  const inCell = first
    .slice(grid.side + 1)
    .map((cell) =>
      typeof cell === 'object' && cell.kind === 'measured'
        ? cell.unit
        : /\d/.test(textOf(cell))
          ? textOf(cell).replace(/[\d.,]/g, '')
          : '',
    );
  for (const text of [...texts, ...inCell.slice(0, 5)]) {
    const { unit, rest } = statementIn(text);
    const byUnit = [
      (unit.currency ?? unit.perDistance) && 'unitCost',
      unit.distance && 'distance',
      unit.span && unit.span.days <= 1 && 'transitDays',
    ].filter(Boolean);
    const byWord = [
      SUBJECTS.money.test(rest) && 'unitCost',
      SUBJECTS.distance.test(rest) && 'distance',
      SUBJECTS.time.test(rest) && 'transitDays',
    ].filter(Boolean);
    const fields = byUnit.length > 0 ? byUnit : byWord;
    if (fields.length === 1) return { field: fields[0] as string };
  }
  return texts.some((text) => FREIGHT.test(statementIn(text).rest)) ? { field: 'unitCost' } : undefined;
}

/** No covariance matrix is so, and nearly every table of freight is. */
export function isLargestOffDiagonal({ rows }: Sheet, { headerIndex, side }: Grid): boolean {
  const largest = { on: 0, off: 0 };
  for (const row of rows.slice(headerIndex + 1, headerIndex + 1 + ROWS_SAMPLED)) {
    row.slice(side + 1).forEach((cell, at) => {
      const place = textOf(rows[headerIndex][side + 1 + at]) === textOf(row[side]) ? 'on' : 'off';
      largest[place] = Math.max(largest[place], roughValue(cell, 'point') || roughValue(cell, 'comma') || 0);
    });
  }
  return largest.off > 2 * largest.on;
}

/** A sheet may hold one matrix below another, each with a title of its own. */
export function readFreight(sheet: Sheet, grid: Grid, reading: Reading): Part[] {
  const top = (row: Cell[]): string =>
    row
      .slice(grid.side + 1)
      .map(textOf)
      .join('\n')
      .trim();
  const header = top(sheet.rows[grid.headerIndex]);
  const headers = [...sheet.rows.keys()].filter(
    (index) => index >= grid.headerIndex && top(sheet.rows[index]) === header,
  );
  const startOf = (headerIndex: number): number =>
    sheet.rows.findLastIndex((row, index) => index < headerIndex && hasFigures(row, [0, grid.side])) + 1;
  const starts = headers.map((headerIndex, at) => (at === 0 ? 0 : startOf(headerIndex)));
  // A header that is repeated with the same corner and no title is only a new page.
  const isNew = (at: number): boolean =>
    at === 0 ||
    !sheet.rows.slice(starts[at], headers[at]).every(isEmptyRow) ||
    sheet.rows[headers[at]][grid.side] !== sheet.rows[headers[0]][grid.side];
  const blocks = [...headers.keys()].filter(isNew);
  return blocks.map((at, position) => {
    const rows = sheet.rows
      .slice(0, starts[blocks[position + 1]])
      .map((row, index) => (index < starts[at] ? [] : row));
    return readBlock({ ...sheet, rows }, { ...grid, headerIndex: headers[at] }, reading);
  });
}

function readBlock(sheet: Sheet, grid: Grid, reading: Reading): Part {
  const { headerIndex, side, down } = grid;
  const { report, known } = reading;
  const across = down === 'dcs' ? 'retailers' : 'dcs';
  const cells = sheet.rows[headerIndex];
  const at = locate(sheet, headerIndex);
  const figure = figureOf(sheet, grid, reading);
  if (!figure) {
    const advice = `Say so in its title, or with the option "map": ${CELLS}=unitCost, ${CELLS}=distance or ${CELLS}=transitDays.`;
    report.fail(
      at,
      `The matrix of DCs and retailers does not say whether it holds costs, distances or days. ${advice}`,
    );
    return { table: 'lanes', sheet, rows: [], failed: true, locate: () => at };
  }
  const find = { dcs: codeFinder(known.dcs), retailers: codeFinder(known.retailers) };
  const isOther = (label: string, table: Grid['down']): boolean =>
    grid.mayBeSquare && find[table](label, true) === undefined;
  const productColumn = cells
    .map((cell, index) => matchColumn(cell, index, layout, reading.map))
    .find((column) => column?.field === 'product');
  const figures = cells.flatMap((cell, index): Column[] => {
    const label = textOf(cell);
    if (index <= side || label === '' || index === productColumn?.index || isOther(label, across)) return [];
    const isPlace = find[across](label, true) !== undefined;
    const isRemark =
      mayBeTotalLabel(label) ||
      /^(min|max|av|mean|lat|lon|zip|post|plz)/i.test(label) ||
      !sheet.rows.some((row, rowIndex) => rowIndex > headerIndex && hasFigures([row[index]], []));
    if (isPlace || !isRemark) return [{ index, label, rank: 0, wording: '', ...figure }];
    report.warn(
      locate(sheet, headerIndex, label),
      `Skipped ${quote(label)}, which is not a ${across === 'dcs' ? 'DC' : 'retailer'}.`,
    );
    return [];
  });
  const key: Column = {
    index: side,
    label: labelOf(cells, side),
    field: FIELD_OF[down],
    rank: 0,
    wording: textOf(cells[side]),
  };
  const labels = productColumn ? [key, productColumn] : [key];
  const rules = {
    keys: labels.map(({ index }) => index),
    isData: (label: string) => find[down](label) !== undefined,
  };
  const { body, columns } = openTable(
    sheet,
    { rowIndex: headerIndex, columns: [], ignored: [] },
    [...labels, ...figures],
    layout,
    rules,
    reading,
  );

  const product = reading.options.product ?? productIn(wordsAround(sheet, grid), reading);
  const codes = figures.map(({ label }) => find[across](label) ?? label);
  const rows: Row[] = [];
  const origins: [rowIndex: number, column: string][] = [];
  const blanks: typeof origins = [];
  for (const rowIndex of body) {
    const source = sheet.rows[rowIndex];
    if (isOther(textOf(source[side]), down)) continue;
    const shared: Row = product === undefined ? {} : { product };
    for (const { index, read } of columns.slice(0, labels.length)) read(source[index], rowIndex, shared);
    shared[key.field] = find[down](textOf(source[side])) ?? shared[key.field];
    columns.slice(labels.length).forEach(({ index, label, read }, position) => {
      if (source[index] === undefined || isPlaceholder(source[index]))
        return void blanks.push([rowIndex, label]);
      const row = { ...shared, [FIELD_OF[across]]: codes[position] };
      read(source[index], rowIndex, row);
      rows.push(row);
      origins.push([rowIndex, label]);
    });
  }
  if (blanks.length > 0) {
    const advice = 'If those lanes do not exist, set lanes to LISTED in the settings.';
    report.warn(
      locate(sheet, ...blanks[0]),
      `The matrix has no ${figure.field} for ${countOf(blanks.length, 'lane')}, left as before. ${advice}`,
    );
  }
  return {
    table: 'lanes',
    sheet,
    rows,
    supplements: true,
    locate: (position, [field]) =>
      locate(
        sheet,
        field === FIELD_OF[across] ? headerIndex : origins[position][0],
        field === key.field ? key.label : origins[position][1],
      ),
  };
}

/** The one product that the words name, as in "Freight rates, milk". */
function productIn(texts: string[], { known }: Reading): string | undefined {
  const spaced = (text: string): string =>
    ` ${text
      .toLowerCase()
      .split(/[^\p{L}\p{N}]+/u)
      .join(' ')
      .trim()} `;
  for (const text of texts.map(spaced)) {
    const named = [...known.products].filter((names) =>
      names.some((name) => name && /\p{L}{3}|\p{L}\d/u.test(name) && text.includes(spaced(name))),
    );
    if (named.length === 1) return named[0][0];
  }
  return undefined;
}
