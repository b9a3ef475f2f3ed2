/** A history of sales among the files of a scenario gives it its demand. */
import { PERIOD_NOUNS } from '../../analysis/estimation/types.js';
import type { Row } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import { textOf } from '../cells/text.js';
import { locate, type Sheet } from '../sheet.js';
import { fieldsIn } from '../tables/header.js';
import type { Part, Reading } from '../tables/reading.js';
import type { Recognition } from '../tables/recognise.js';
import { readHistory, type HistorySheet } from './read-history.js';
import { findHistoryShape, type HistoryShape } from './shape.js';

/** Over all products. Larger matrices are mostly noise, and make every later edit of the scenario slow. */
const MOST_MATRIX_CELLS = 2_000_000;

/** A table that merely has a date among its columns, such as that of its export, stays that table. */
export function historyIn(
  sheet: Sheet,
  { named, shape: table }: Recognition,
  { map, known }: Reading,
): HistoryShape | undefined {
  if (sheet.hidden || (named && named !== 'demand')) return undefined;
  const shape = findHistoryShape(sheet, map);
  if (!shape) return undefined;
  const { header, across } = shape;
  const fields = fieldsIn(header);
  if (across === 'date')
    return table && (table.kind !== 'list' || table.score > fields.size) ? undefined : shape;
  if (!fields.has('date')) return undefined;
  if (across === 'retailer') {
    const labels = sheet.rows[header.rowIndex].map(textOf);
    return labels.some((label) => known.retailers.has(label)) ? shape : undefined;
  }
  if (!fields.has('retailer')) return undefined;
  if (!table) return fields.has('quantity') || fields.has('product') ? shape : undefined;
  if (!fields.has('quantity')) return undefined;
  const codes = header.columns.filter(({ field }) => field === 'retailer' || field === 'product');
  const dates = header.columns.filter(({ field }) => field === 'date');
  const firstDates = new Map<string, string>();
  const isRepeated = sheet.rows.slice(header.rowIndex + 1).some((row) => {
    const [key, date] = [codes, dates].map((columns) =>
      columns.map(({ index }) => textOf(row[index])).join('\n'),
    );
    if (date.trim() === '') return false;
    return (firstDates.get(key) ?? firstDates.set(key, date).get(key)) !== date;
  });
  return isRepeated ? shape : undefined;
}

/** Like that of a matrix, this work can be finished only once the numbers are settled. */
export function readHistoryAsDemand(sheets: HistorySheet[], reading: Reading): () => Part[] {
  const finish = readHistory(sheets, reading, MOST_MATRIX_CELLS);
  const { sheet } = sheets[sheets.length - 1];
  const at = locate(sheet);
  const { known, report } = reading;
  if (known.retailers.size === 0)
    report.fail(at, 'A history of sales needs a list of the stores, or a scenario to be laid over.');
  return () => {
    const estimate = finish();
    if (!estimate) return [{ table: 'demand', sheet, rows: [], failed: true, locate: () => at }];
    const { period, periodCount, firstDate, lastDate } = estimate;
    report.warn(
      at,
      `Estimated the demand from ${countOf(periodCount, PERIOD_NOUNS[period])} of sales, ${firstDate} to ${lastDate}.`,
    );
    const { demand } = estimate;
    // What a scenario said of a product's correlations before must not mix with the estimate.
    const correlations = estimate.correlations.map((entry) =>
      entry.covariance ? entry : { ...entry, decayDistance: null, pairs: null },
    );
    const products =
      known.products.size > 0
        ? {}
        : { products: estimate.products.map(({ product }) => ({ code: product })) };
    return Object.entries({ demand, correlations, ...products }).map(([table, rows]) => ({
      table: table as Part['table'],
      sheet,
      rows: rows as Row[],
      isEstimated: true,
      locate: () => at,
    }));
  };
}
