/** Rows in groups, as pivot tables and printed reports have them. */
import { quote } from '../../scenario/messages/problems.js';
import { textOf } from '../cells/text.js';
import type { Report } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';

/**
 * Fills in the labels that are given only on the first row of their group, and tells whether there were any.
 * A label that was merely forgotten is left empty: its sheet repeats labels elsewhere, or the row would repeat another.
 */
export function carryLabelsDown(
  { rows }: Sheet,
  body: number[],
  groupRows: Set<number>,
  keys: number[],
): boolean {
  const data = body.filter((index) => !groupRows.has(index));
  const blanks = new Map(
    keys.map((key) => [key, data.filter((index) => rows[index][key] === undefined).length]),
  );
  const innermost = keys.findLast((key) => blanks.get(key) === 0);
  // Labels on the right of full columns are a group's only if most rows lack them.
  const sparse = keys.filter(
    (key) => blanks.get(key)! > 0 && (key < innermost! || 2 * blanks.get(key)! >= data.length),
  );
  if (innermost === undefined || sparse.length === 0) return false;

  const current: Cell[] = [];
  const fills: [row: Cell[], key: number, label: Cell][] = [];
  const seen = new Map<string, boolean>();
  let previous = -1;
  for (const index of body) {
    const row = rows[index];
    // A new page, or a new outer group, gives every label again.
    let isNew = index !== previous + 1 || groupRows.has(previous);
    let isFilled = false;
    previous = index;
    for (const key of keys) {
      if (row[key] !== undefined) {
        if (sparse.includes(key) && row[key] === current[key] && !isNew && !groupRows.has(index))
          return false;
        isNew ||= row[key] !== current[key];
        current[key] = groupRows.has(index) ? labelIn(row[key]) : row[key];
      } else if (sparse.includes(key) && !groupRows.has(index)) {
        if (current[key] === undefined) return false;
        fills.push([row, key, current[key]]);
        isFilled = true;
      }
    }
    if (groupRows.has(index)) continue;
    const identity = keys.map((key) => textOf(current[key])).join('\n');
    if (seen.has(identity) && (isFilled || seen.get(identity)) && 2 * blanks.get(sparse[0])! < data.length)
      return false;
    seen.set(identity, isFilled);
  }
  for (const [row, key, label] of fills) row[key] = label;
  return true;
}

/** "Store: 0001" and "0001 (6)" head the group of 0001. */
function labelIn(heading: Cell): Cell {
  return typeof heading === 'string'
    ? heading.trim().replace(/^\p{L}[\p{L} .]*: +| \(\d+\)$/gu, '')
    : heading;
}

/** Where the same keys come up under two headings, the headings say something that no column does. */
export function refuseRepeatedGroups(
  sheet: Sheet,
  data: number[],
  headings: number[],
  keys: number[],
  report: Report,
): void {
  if (headings.length < 2) return;
  const labelOf = (index: number): string => textOf(sheet.rows[index].find((cell) => cell !== undefined));
  const under = new Map<string, number>();
  let at = -1;
  for (const index of data) {
    while (headings[at + 1] < index) at++;
    if (at < 0) continue;
    const row = sheet.rows[index];
    const identity = keys.map((key) => textOf(row[key])).join('\n');
    const other = under.get(identity) ?? at;
    under.set(identity, other);
    if (other === at) continue;
    const [first, second] = [other, at].map((each) => labelOf(headings[each]));
    if (first === second || row.some((cell) => labelIn(second) === textOf(cell))) continue;
    const both = `The row has the same key under ${quote(first)} and under ${quote(second)}`;
    return report.fail(locate(sheet, index), `${both}. Give what the headings say in a column of its own.`);
  }
}
