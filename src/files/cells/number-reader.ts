/**
 * `1,234` is one number or another, according to the decimal mark. Such cells wait until everything has
 * been read, and then follow the other numbers of their column, their sheet, or the other sheets.
 */
import { quote } from '../../scenario/problems.js';
import { DECIMAL_MARKS, type DecimalMark } from '../options.js';
import type { Location, Report } from '../report.js';
import type { Cell, Sheet } from '../sheet.js';
import { parseNumber, type WrittenNumber } from './numbers.js';
import { textOf } from './text.js';

export interface NumberSpec {
  /** Whether a percentage makes sense here. */
  isRatio?: boolean;
  /** The header says that plain numbers from this size up are percentages. */
  percentFrom?: number;
  /** The greatest size that is possible, which can rule out a reading. */
  max?: number;
}

/** Stores the cell's value in the target, or NaN once it has reported why there is none. */
export type ReadNumber = (cell: Cell, at: Position, target: object, key: string | number) => void;
export type Position = [rowIndex: number, column: string];

interface Sighting {
  text: string;
  at: Position;
}

interface Column {
  sheet: Sheet;
  spec: NumberSpec;
  currency?: string;
  /** Cells that can be read with one mark only: how many, and the first few. */
  evidence: Record<DecimalMark, { count: number; first: Sighting[] }>;
  waiting: (Sighting & { written: WrittenNumber; target: object; key: string | number })[];
}

const SIGHTINGS_KEPT = 50;
const SETTLE_IT = 'Say which with the option "decimal": point or comma.';

export class NumberReader {
  private readonly columns: Column[] = [];

  constructor(
    private readonly stated: DecimalMark | undefined,
    private readonly report: Report,
  ) {}

  /** A reader for cells that must share one decimal mark. */
  column(sheet: Sheet, spec: NumberSpec = {}): ReadNumber {
    const evidence = { point: { count: 0, first: [] }, comma: { count: 0, first: [] } };
    const column: Column = { sheet, spec, evidence, waiting: [] };
    this.columns.push(column);
    return (cell, at, target, key) => {
      const value = this.read(column, cell, at, target, key);
      if (typeof value === 'string') this.report.fail(place(column, at), value);
      store(target, key, typeof value === 'string' ? NaN : value);
    };
  }

  /** Gives the waiting cells their values. Call it once, after the last cell. */
  settle(): void {
    for (const column of this.columns) {
      this.reportMixedMarks(column);
      if (column.waiting.length === 0) continue;
      const mark = this.markFor(column);
      if (!mark) continue;
      for (const { written, target, key } of column.waiting) {
        store(target, key, scaled(written[mark], written.percent, column.spec));
      }
    }
  }

  /** The value, or why there is none. */
  private read(
    column: Column,
    cell: Cell,
    at: Position,
    target: object,
    key: string | number,
  ): number | string {
    const { spec } = column;
    if (typeof cell === 'number') return scaled(cell, false, spec);
    if (typeof cell === 'object') {
      if (cell.kind === 'broken') return cell.cause;
      if (cell.kind === 'date')
        return `The cell holds the date ${cell.text}. The spreadsheet may have mistaken a number for it.`;
      if (cell.kind === 'percent' && !spec.isRatio) return notARatio(cell.text);
      return scaled(cell.value, cell.kind === 'percent', spec);
    }
    const written = typeof cell === 'string' ? parseNumber(cell) : undefined;
    if (!written) return `${quote(textOf(cell))} is not a number.`;
    const text = cell as string;
    if (written.percent && !spec.isRatio) return notARatio(text);
    if (written.currency && (column.currency ??= written.currency) !== written.currency) {
      return `${quote(text)} is in ${written.currency}, but the cells above are in ${column.currency}. Currencies are not converted.`;
    }
    const mark = written.point === written.comma ? 'point' : (this.stated ?? onlyMark(written, spec));
    if (!mark) {
      column.waiting.push({ text, at, written, target, key });
      return NaN;
    }
    if (Number.isNaN(written[mark])) return `${quote(text)} is not a number with a decimal ${mark}.`;
    if (written.point !== written.comma && column.evidence[mark].count++ < SIGHTINGS_KEPT) {
      column.evidence[mark].first.push({ text, at });
    }
    return scaled(written[mark], written.percent, spec);
  }

  private reportMixedMarks(column: Column): void {
    const [usual, odd] = byFrequency(column);
    for (const { text, at } of column.evidence[odd].first) {
      const example = column.evidence[usual].first[0];
      const other = `${quote(example.text)} in row ${example.at[0] + 1} has a decimal ${usual}`;
      this.report.fail(
        place(column, at),
        `${quote(text)} implies a decimal ${odd}, but ${other}. Use one throughout.`,
      );
    }
  }

  private markFor(column: Column): DecimalMark | undefined {
    const { sheet, waiting } = column;
    if (marksIn([column]).length > 0) return byFrequency(column)[0];
    const inSheet = marksIn(this.columns.filter((other) => other.sheet === sheet));
    if (inSheet.length === 1) return inSheet[0];

    const withComma = waiting.find(({ text }) => text.includes(','));
    if (!withComma && sheet.separator === ',') return 'point';
    const { text, at, written } = withComma ?? waiting[0];
    const doubt = `${quote(text)} could mean ${written.point} or ${written.comma}`;
    const nearby = marksIn(this.columns.filter((other) => other.sheet.separator === sheet.separator));
    const usesPoints = !withComma && sheet.separator !== ';' && !nearby.includes('comma');
    const likely = nearby.length === 1 ? nearby[0] : usesPoints ? 'point' : undefined;
    if (likely)
      this.report.warn(place(column, at), `${doubt}, and was read as ${written[likely]}. ${SETTLE_IT}`);
    else this.report.fail(place(column, at), `${doubt}: the decimal mark is ambiguous. ${SETTLE_IT}`);
    return likely;
  }
}

function place({ sheet }: Column, [rowIndex, column]: Position): Location {
  return { file: sheet.file, sheet: sheet.sheet, row: rowIndex + 1, column };
}

function store(target: object, key: string | number, value: number): void {
  (target as Record<string | number, number>)[key] = value;
}

function notARatio(text: string): string {
  return `${quote(text)} is a percentage, but this column holds amounts.`;
}

function scaled(value: number, isPercent: boolean | undefined, { percentFrom }: NumberSpec): number {
  if (isPercent || percentFrom === undefined || Math.abs(value) < percentFrom) return value;
  return Number((value / 100).toPrecision(15));
}

function onlyMark(
  written: WrittenNumber,
  { max = Infinity, percentFrom }: NumberSpec,
): DecimalMark | undefined {
  if (Number.isNaN(written.comma)) return 'point';
  if (Number.isNaN(written.point)) return 'comma';
  const limit = percentFrom === undefined ? max : 100 * max;
  if (Math.max(Math.abs(written.point), Math.abs(written.comma)) <= limit) return undefined;
  return Math.abs(written.point) < Math.abs(written.comma) ? 'point' : 'comma';
}

function marksIn(columns: Column[]): DecimalMark[] {
  return DECIMAL_MARKS.filter((mark) => columns.some(({ evidence }) => evidence[mark].count > 0));
}

function byFrequency({ evidence }: Column): DecimalMark[] {
  return DECIMAL_MARKS.toSorted((a, b) => evidence[b].count - evidence[a].count);
}
