/** The three ways to lay out sales: a row for each sale, a column for each retailer, or a column for each date. */
import { TABLES } from '../../scenario/tables/description.js';
import { parseDate } from '../cells/dates.js';
import { kindInHeader, parsePeriod, parseYear } from '../cells/periods.js';
import { mayBeTotalLabel, simplify, textOf } from '../cells/text.js';
import type { Cell, Sheet } from '../sheet.js';
import type { ColumnMap } from '../tables/column-map.js';
import { AGGREGATE, fieldsIn, headerAt, INEXACT, labelOf, topRows, type Header } from '../tables/header.js';
import { defineLayout } from '../tables/layouts.js';
import { FIELD_SYNONYMS } from '../tables/synonyms.js';
import { namesAQuantity } from './quantity-column.js';

const { retailer, product } = TABLES.demand.fields;
/** Elsewhere these could mean a DC, but a history has none. */
const LOOSER_RETAILERS = [
  'location',
  'site',
  'storename',
  'retailername',
  'customername',
  'branchname',
  'shopname',
  'region',
];
const ROW_LABELS =
  /^(rowlabels|zeilenbeschriftungen|etiquettesdelignes|etiquetasdefila|etichettediriga|rijlabels|rotulosdelinha|行标签|)$/;

export const HISTORY = defineLayout(
  'history',
  {
    description: 'Sales by date and retailer.',
    key: ['date', 'retailer', 'product'],
    fields: {
      date: { type: 'text', required: true, description: 'The day, week or month of the sale.' },
      year: { type: 'text', description: 'The year, where the date is only the number of a week or month.' },
      retailer,
      product,
      quantity: { type: 'number', range: { min: -Infinity }, description: 'Units sold.' },
    },
  },
  {
    retailer: [...FIELD_SYNONYMS.retailer, ...LOOSER_RETAILERS],
    product: [...FIELD_SYNONYMS.product, 'productname', 'itemname'],
  },
);

export const NO_HISTORY =
  'no header names a date, with either a retailer and a quantity, or a column for each retailer';
export const NOT_A_HISTORY = `This is not a history of sales: ${NO_HISTORY}. The option "map" can name the columns.`;

export interface HistoryShape {
  header: Header;
  /** What the headers of the other columns are. With neither, each row is one sale. */
  across?: 'retailer' | 'date';
  /** The row of the dates across, which may be the one below the header. */
  dateRow: number;
  /** The last row before the figures. Months and their years may take two. */
  lastRow: number;
}

/** A date, or a period that has its year. */
export function isDate(cell: Cell): boolean {
  const text = textOf(cell);
  return parseDate(text) !== undefined || parsePeriod(text)?.year !== undefined;
}

export function isYear(cell: Cell): boolean {
  const text = textOf(cell);
  return (
    /^(FY|GJ)|\d{4}/.test(text) && parseYear(text) !== undefined && !mayBeTotalLabel(text) && !isDate(text)
  );
}

/** A date, or a part of one such as "Mar", "KW 5" or "2025". */
export function isDatePart(cell: Cell): boolean {
  return isDate(cell) || parsePeriod(textOf(cell)) !== undefined || isYear(cell);
}

/** Bare numbers are periods only where they count up, or start again at 1. */
function countsPeriods(cells: Cell[]): boolean {
  const parts = cells.filter(isDatePart).map(textOf);
  const bare = parts.filter((text) => /^\d{1,4}$/.test(text)).map(Number);
  const steps = bare.filter(
    (number, at) => number === bare[at - 1] + 1 || (number === 1 && bare[at - 1] >= 12),
  ).length;
  return parts.length - bare.length > 1 || (steps > 0 && 2 * steps >= bare.length);
}

function shapeAt(
  sheet: Sheet,
  rowIndex: number,
  nextIndex: number | undefined,
  map: ColumnMap,
): HistoryShape & { leadsDates: boolean } {
  const cells = sheet.rows[rowIndex];
  const next = nextIndex === undefined ? [] : sheet.rows[nextIndex];
  const header = headerAt(sheet, rowIndex, HISTORY, map);
  const has = (field: string): boolean => fieldsIn(header).has(field);
  const isFree = (index: number): boolean =>
    !header.ignored.includes(index) && !header.columns.some((column) => column.index === index);
  const claim = (index: number, field: string, rank = 0): void =>
    void header.columns.push({ index, label: labelOf(cells, index), field, rank });
  const leadsDates = !isDate(cells[0]) && isDate(next[0]);

  const corner = textOf(cells[0]);
  const leadsCodes = next[0] !== undefined && !leadsDates && parsePeriod(textOf(next[0]))?.kind === undefined;
  // "Month" in the corner names the row, and not the column, where a row of years stands above it.
  const namesRow =
    kindInHeader(corner) && sheet.rows[rowIndex - 1]?.slice(1).some(isYear) && countsPeriods(cells);
  if (namesRow && leadsCodes) header.columns = header.columns.filter(({ index }) => index > 0);
  const isPivot = ROW_LABELS.test(simplify(corner)) || AGGREGATE.test(corner) || namesRow;
  const isLabelled = has('retailer') || (isPivot && leadsCodes);
  const hasWholeDates = header.columns.some(
    ({ field, index }) =>
      field === 'date' && parseDate(textOf(next[index])) && !parsePeriod(textOf(next[index])),
  );
  if (isLabelled && !hasWholeDates && !(has('date') && has('quantity'))) {
    const hasTwoRows =
      has('retailer') &&
      header.columns.every(({ index }) => next[index] === undefined || next[index] === cells[index]);
    const isBelow = hasTwoRows && countsPeriods(next.filter((cell) => !/^[\d.,]{3,}$/.test(textOf(cell))));
    if (isBelow || countsPeriods(cells)) {
      if (!has('retailer')) claim(0, 'retailer');
      header.columns = header.columns.filter(({ field }) => field !== 'quantity');
      const lastRow =
        isBelow ||
        (hasTwoRows && next.some(isYear) && next.every((cell) => !/\d/.test(textOf(cell)) || isYear(cell)))
          ? nextIndex!
          : rowIndex;
      return { header, across: 'date', dateRow: isBelow ? lastRow : rowIndex, lastRow, leadsDates };
    }
  }
  if (!has('date') && leadsDates && isFree(0)) claim(0, 'date');
  if (has('retailer')) {
    cells.forEach((cell, index) => {
      if (!isFree(index) || typeof cell !== 'string' || isDate(cell)) return;
      if (namesAQuantity(cell)) claim(index, 'quantity', INEXACT);
      else if (
        !has('date') &&
        /\D/.test(textOf(next[index])) &&
        isDate(next[index]) &&
        !/^\d+[.,]\d+$/.test(textOf(next[index]))
      )
        claim(index, 'date');
    });
  }
  return {
    header,
    across: has('retailer') || has('quantity') ? undefined : 'retailer',
    dateRow: rowIndex,
    lastRow: rowIndex,
    leadsDates,
  };
}

export function findHistoryShape(sheet: Sheet, map: ColumnMap): HistoryShape | undefined {
  const top = topRows(sheet);
  let best: { shape: HistoryShape; score: number } | undefined;
  for (const [at, rowIndex] of top.entries()) {
    const { leadsDates, ...shape } = shapeAt(sheet, rowIndex, top[at + 1], map);
    // Below a header with a date, an empty first cell is a row of data's, and no corner.
    if (
      best &&
      sheet.rows[rowIndex][0] === undefined &&
      shape.across === 'date' &&
      best.shape.header.columns.length > 1
    )
      continue;
    const fields = fieldsIn(shape.header);
    const width = sheet.rows[shape.dateRow].filter((cell) => cell !== undefined).length;
    const hasDates = shape.across === 'date' || fields.has('date');
    // A title such as "Period: 2024" has a known word too, but the header is the wider row.
    const score = width + (shape.across === 'retailer' ? 0 : 2 * fields.size) + (leadsDates ? 0.5 : 0);
    if ((hasDates || fields.size > 1) && sheet.rows[rowIndex].length > 1 && score > (best?.score ?? 0))
      best = { shape, score };
  }
  return best?.shape;
}
