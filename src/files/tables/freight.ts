/** Lanes as a matrix of costs, distances or days, in which each cell is one lane. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import { isPlaceholder, mayBeTotalLabel, textOf } from '../cells/text.js';
import type { Location, Report } from '../report.js';
import { isEmptyRow, locate, type Cell, type Sheet } from '../sheet.js';
import type { MeasuredColumn } from '../units/surroundings.js';
import { statementIn } from '../units/unit.js';
import { CELLS } from './column-map.js';
import { FIELD_OF, figureOf, placeFinders, wordsAround, type Figure, type Grid } from './grid.js';
import { labelOf, matchColumn, type Column } from './header.js';
import { LAYOUTS } from './layouts.js';
import { isKnownCode, type Part, type Reading } from './reading.js';
import { openTable } from './table.js';
import { hasFigures } from './totals.js';

const layout = LAYOUTS.lanes;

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
    (index) =>
      index >= grid.headerIndex &&
      top(sheet.rows[index]) === header &&
      !isKnownCode(reading.known, textOf(sheet.rows[index][grid.side])),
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
  const { report } = reading;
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
  const find = placeFinders(reading);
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
    if (isPlace || !isRemark)
      return [{ index, label, rank: 0, wording: '', field: figure.field, mappedUnit: figure.mappedUnit }];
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

  checkFigure(figure, columns[labels.length], at, report);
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

/** A title can name the right subject, and still not the figure that a lane has. */
function checkFigure(
  { field, source }: Figure,
  column: MeasuredColumn | undefined,
  at: Location,
  report: Report,
): void {
  if (source === undefined) return;
  const { unit, rest } = statementIn(source);
  const advice = (example: string): string =>
    `The option "map" can say what the cells hold, as in ${quote(`${CELLS}=${example}`)}.`;
  const hasTime = unit.span ?? column?.stated.some((each) => each.unit.span);
  if (field === 'unitCost' && (unit.per || /\b(total|spend|volume|weight)/.test(rest)) && !unit.pack) {
    report.fail(
      at,
      `${quote(source)} does not seem to be the cost of moving one unit. ${advice('unitCost')}`,
    );
  } else if (field === 'transitDays' && !hasTime && /driv|travel|fahr|trajet/.test(rest)) {
    report.fail(
      at,
      `${quote(source)} does not say whether it counts minutes, hours or days. ${advice('transitDays (hours)')}`,
    );
  } else report.warn(at, `Read the matrix as each lane's ${field}, because of ${quote(source)}.`);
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
