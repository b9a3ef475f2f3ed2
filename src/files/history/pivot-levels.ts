/** A pivot table in its compact form has products and retailers in one column, each group below its own total. */
import { listCodes } from '../../scenario/messages/wording.js';
import { mayBeTotalLabel, textOf } from '../cells/text.js';
import { DECIMAL_MARKS } from '../options.js';
import type { Report } from '../report.js';
import { locate, type Sheet } from '../sheet.js';
import type { Column } from '../tables/header.js';
import { isSumOf, roughValue } from '../tables/totals.js';

export type Codes = { retailer: string; product: string };

/** The codes of each row that is no group's total. Undefined where the column has a single level. */
export function unfoldLevels(
  sheet: Sheet,
  body: number[],
  key: Column,
  figures: Column[],
  isProduct: (code: string) => boolean,
  report: Report,
): Map<number, Codes> | undefined {
  const labels = body.map((rowIndex) => textOf(sheet.rows[rowIndex][key.index]));
  if (new Set(labels).size === labels.length && !labels.some(isProduct)) return undefined;
  const ends = DECIMAL_MARKS.map((mark) =>
    groupEnds(
      body.map((rowIndex) => figures.map(({ index }) => roughValue(sheet.rows[rowIndex][index], mark))),
    ),
  ).find(Boolean);
  if (!ends) return undefined;

  const starts = [0, ...ends.slice(0, -1)];
  const outer = starts.map((start) => labels[start]);
  const isOuter = outer.some(isProduct);
  if (!isOuter && !labels.some(isProduct)) {
    const advice = 'Name one with the option "product", or show the pivot table in tabular form.';
    report.fail(
      locate(sheet, body[0], key.label),
      `The rows stand in groups under ${listCodes(outer)}, and it is not clear which are the products. ${advice}`,
    );
    return new Map();
  }
  const codes = new Map<number, Codes>();
  starts.forEach((start, group) => {
    for (let at = start + 1; at < ends[group]; at++) {
      const [product, retailer] = isOuter ? [outer[group], labels[at]] : [labels[at], outer[group]];
      if (!mayBeTotalLabel(labels[at]) || !labels[at].includes(outer[group]))
        codes.set(body[at], { product, retailer });
    }
  });
  report.warn(
    locate(sheet, body[0], key.label),
    `Read ${listCodes(outer)} as the ${isOuter ? 'products' : 'retailers'} of the rows below them.`,
  );
  return codes;
}

/** Where each group ends, if all rows form groups. Each starts with its sum, or with a row that has no figures. */
function groupEnds(rows: number[][]): number[] | undefined {
  const isBlank = (row: number[]): boolean => row.every((value) => value === 0);
  const ends: number[] = [];
  for (let start = 0; start < rows.length; start = ends[ends.length - 1]) {
    const sums = rows[start].map(() => 0);
    const isDone = (end: number): boolean =>
      isBlank(rows[start])
        ? end === rows.length || isBlank(rows[end])
        : rows[start].every((total, at) => isSumOf(total, sums[at]));
    let end = start + 1;
    do {
      if (end === rows.length) return undefined;
      rows[end++].forEach((value, at) => (sums[at] += value));
    } while (!isDone(end));
    ends.push(end);
  }
  return ends;
}
