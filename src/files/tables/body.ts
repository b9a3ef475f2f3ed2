/** Tells the rows of data below a header from what reports put among them: totals, headings, footers, the header again. */
import { quote } from '../../scenario/messages/problems.js';
import { countOf } from '../../scenario/messages/wording.js';
import {
  isDecoration,
  isGroupHeading,
  isLiteral,
  isTotalLabel,
  mayBeTotalLabel,
  textOf,
} from '../cells/text.js';
import type { Report } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import { carryLabelsDown, refuseRepeatedGroups } from './groups.js';
import { withoutShiftedRows } from './shifted-rows.js';
import { hasFigures, TotalFinder } from './totals.js';

export interface BodyRules {
  /** The columns that identify a row. */
  keys: number[];
  /** Whether a row is data although this key reads like the label of a total. */
  isData(label: string, rowIndex: number): boolean;
  /** Rows of units and footnotes. */
  noteRows?: number[];
}

/** A long report has a subtotal on every page. */
const SKIPS_LISTED = 10;
const LABELS_REMEMBERED = 50_000;

/** The indexes of the rows of data. A label that is given only on a group's first row is written into the others. */
export function bodyOf(sheet: Sheet, headerIndex: number, rules: BodyRules, report: Report): number[] {
  const header = sheet.rows[headerIndex];
  const keys = rules.keys.toSorted((a, b) => a - b);
  const skipped: [rowIndex: number, reason: string][] = [];
  const ordinary = new Set<Cell>();
  const isOrdinary = (cell: Cell): boolean => {
    if (typeof cell !== 'string') return cell !== undefined;
    if (ordinary.has(cell)) return true;
    const label = textOf(cell);
    const isPlain =
      isLiteral(cell) || !(mayBeTotalLabel(label) || isGroupHeading(label) || isDecoration(label));
    if (isPlain && ordinary.size < LABELS_REMEMBERED) ordinary.add(cell);
    return isPlain;
  };

  let body: number[] = [];
  const unusual = new Set<number>();
  for (let index = headerIndex + 1; index < sheet.rows.length; index++) {
    const row = sheet.rows[index];
    let isUsual = keys.length > 0 && row[keys[0]] !== header[keys[0]];
    for (const key of keys) isUsual &&= isOrdinary(row[key]);
    if (rules.noteRows?.includes(index)) continue;
    if (isUsual) body.push(index);
    else if (row.some((cell) => cell !== undefined)) {
      const reason = reasonToSkip(row, index, header, keys, rules);
      if (reason) skipped.push([index, reason]);
      else unusual.add(body[body.push(index) - 1]);
    }
  }
  if (unusual.size > 0 && keys.length > 0) {
    const groups = groupRowsIn(sheet, body, unusual, { ...rules, keys });
    const data = body.filter((index) => !groups.has(index));
    const headings = [...groups].flatMap(([index, kind]) => (kind === 'heading' ? index : []));
    if (!carryLabelsDown(sheet, body, new Set(groups.keys()), keys))
      refuseRepeatedGroups(sheet, data, headings, keys, report);
    for (const [index, kind] of groups) {
      const label = textOf(sheet.rows[index].find((cell) => cell !== undefined));
      skipped.push([index, kind === 'heading' ? `the heading ${quote(label)}` : 'a row of totals']);
    }
    body = data;
  }
  warnOfSkipped(sheet, skipped, report);
  warnOfHidden(sheet, body, report);
  const reach = (index: number): number => sheet.rows[index].findLastIndex((cell) => cell !== undefined);
  const widest = rules.noteRows?.find((index) => reach(index) > reach(headerIndex)) ?? headerIndex;
  return sheet.separator ? withoutShiftedRows(sheet, widest, body, report) : body;
}

/** What a row's own words show it to be. */
function reasonToSkip(
  row: Cell[],
  index: number,
  header: Cell[],
  keys: number[],
  { isData }: BodyRules,
): string | undefined {
  const first = row.findIndex((cell) => cell !== undefined);
  const lacksKey = keys.some((key) => row[key] === undefined);
  const innermost = keys[keys.length - 1];
  for (const column of lacksKey ? [...keys, first] : keys) {
    const cell = row[column];
    if (typeof cell !== 'string' || isLiteral(cell)) continue;
    const label = textOf(cell);
    const isTotal = lacksKey && column !== innermost ? mayBeTotalLabel(label) : isTotalLabel(label);
    if (isTotal && !isData(label, index)) return `a row of totals, labelled ${quote(label)}`;
  }
  if (row[first] === header[first] && header.length > 1 && header.every((cell, at) => cell === row[at])) {
    return 'a repeat of the header';
  }
  const text = row[first];
  if (typeof text !== 'string' || !isDecoration(text.trim()) || isData(textOf(text), index)) return undefined;
  const isAlone = row.every((cell, at) => at === first || cell === undefined || isDecoration(textOf(cell)));
  return isAlone ? `the line ${quote(textOf(text))}` : undefined;
}

/** The rows that head a group or add it up, as their place among the others shows. */
function groupRowsIn(
  sheet: Sheet,
  body: number[],
  unusual: Set<number>,
  { keys, isData }: BodyRules,
): Map<number, 'heading' | 'total'> {
  const { rows } = sheet;
  const innermost = keys[keys.length - 1];
  const labelled = (index: number, test: (label: string) => boolean): boolean =>
    keys.some(
      (key) =>
        !isLiteral(rows[index][key]) &&
        test(textOf(rows[index][key])) &&
        !isData(textOf(rows[index][key]), index),
    );
  const cellsIn = (index: number): Cell[] => rows[index].filter((cell) => cell !== undefined);
  const suspects = new Set(
    [...unusual].filter(
      (index) =>
        rows[index][innermost] === undefined ||
        labelled(index, mayBeTotalLabel) ||
        (labelled(index, isGroupHeading) && cellsIn(index).length === 1),
    ),
  );
  const totals = new TotalFinder(sheet, body, suspects, keys);
  const groups = new Map<number, 'heading' | 'total'>();
  body.forEach((index, position) => {
    if (!suspects.has(index)) return;
    const next: number | undefined = body[position + 1];
    const labels = keys.filter((key) => rows[index][key] !== undefined);
    const isOpen = rows[index][innermost] === undefined;
    const leadsBlanks =
      next !== undefined && labels.length > 0 && labels.every((key) => rows[next][key] === undefined);
    const isAlone = cellsIn(index).length === 1 && !hasFigures(rows[index], keys) && next !== undefined;
    const isNamed = isOpen ? !isData(textOf(cellsIn(index)[0]), index) : isAlone && cellsIn(next!).length > 1;
    if (isOpen && leadsBlanks && !hasFigures(rows[index], keys)) groups.set(index, 'heading');
    else if (isAlone && isNamed && (keys.length > 1 || labelled(index, isGroupHeading)))
      groups.set(index, 'heading');
    else if (isOpen && labelled(index, isGroupHeading)) groups.set(index, 'heading');
    else if (totals.addsUp(position, -1)) groups.set(index, 'total');
    else if (totals.addsUp(position, 1)) groups.set(index, isOpen && labels.length > 0 ? 'heading' : 'total');
  });
  return groups;
}

function warnOfSkipped(sheet: Sheet, skipped: [rowIndex: number, reason: string][], report: Report): void {
  skipped.sort(([a], [b]) => a - b);
  skipped.slice(0, SKIPS_LISTED).forEach(([index, reason], at) => {
    const others = at === SKIPS_LISTED - 1 ? skipped.length - SKIPS_LISTED : 0;
    const more = others > 0 ? `, and ${countOf(others, 'later row')} of totals, headings or footers` : '';
    report.warn(locate(sheet, index), `Skipped ${reason}${more}.`);
  });
}

/** A filter is as often left on by chance as set on purpose, so the rows count. */
function warnOfHidden(sheet: Sheet, body: number[], report: Report): void {
  if (!sheet.hiddenRows?.length) return;
  const hidden = new Set(sheet.hiddenRows);
  const read = body.filter((index) => hidden.has(index));
  if (read.length === 0) return;
  const others = read.length > 1 ? `, as were ${read.length - 1} more` : '';
  report.warn(
    locate(sheet, read[0]),
    `The row is hidden or filtered out, and was read${others}. Delete the rows that should not count.`,
  );
}
