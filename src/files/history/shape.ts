/** The three ways to lay out sales: a row for each sale, a column for each retailer, or a column for each date. */
import { TABLES } from '../../scenario/tables.js';
import type { Sheet } from '../sheet.js';
import type { ColumnMap } from '../tables/column-map.js';
import { fieldsIn, headerAt, labelOf, topRows, type Header } from '../tables/header.js';
import { defineLayout } from '../tables/layouts.js';
import { FIELD_SYNONYMS } from '../tables/synonyms.js';
import { isDate } from './date-reader.js';

const { retailer, product } = TABLES.demand.fields;
/** Elsewhere these could mean a DC, but a history has none. */
const LOOSER_RETAILERS = ['branch', 'location', 'site', 'storename', 'retailername', 'region'];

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
      quantity: { type: 'number', range: { min: -Infinity }, required: true, description: 'Units sold.' },
    },
  },
  { retailer: [...FIELD_SYNONYMS.retailer, ...LOOSER_RETAILERS] },
);

export interface HistoryShape {
  header: Header;
  /** What the headers of the other columns are. With neither, each row is one sale. */
  across?: 'retailer' | 'date';
}

export function findHistoryShape(sheet: Sheet, map: ColumnMap): HistoryShape | undefined {
  const top = topRows(sheet);
  let best: { shape: HistoryShape; score: number } | undefined;
  for (const [at, rowIndex] of top.entries()) {
    const cells = sheet.rows[rowIndex];
    const header = headerAt(sheet, rowIndex, HISTORY, map);
    const fields = fieldsIn(header);
    const width = cells.filter((cell) => cell !== undefined).length;
    const leadsDates = at + 1 < top.length && !isDate(cells[0]) && isDate(sheet.rows[top[at + 1]][0]);
    let across: HistoryShape['across'];
    if (fields.has('retailer') && !fields.has('date') && cells.filter(isDate).length > 1) across = 'date';
    else if (!fields.has('retailer') && !fields.has('quantity')) across = 'retailer';
    if (
      !fields.has('date') &&
      across !== 'date' &&
      leadsDates &&
      !header.columns.some(({ index }) => index === 0)
    ) {
      header.columns.push({ index: 0, label: labelOf(cells, 0), field: 'date', rank: 0 });
    }
    const hasDates = across === 'date' || fieldsIn(header).has('date');
    // A title such as "Period: 2024" has a known word too, but the header is the wider row.
    const score = width + (across ? 0 : 2 * fields.size) + (leadsDates ? 0.5 : 0);
    if ((hasDates || fields.size > 1) && cells.length > 1 && score > (best?.score ?? 0))
      best = { shape: { header, across }, score };
  }
  return best?.shape;
}
