/**
 * `1,234` is one number or another, according to the decimal mark. Such cells wait until everything has
 * been read, and then follow the other numbers of their column, their sheet, or the other sheets.
 */
import { quote } from '../../scenario/messages/problems.js';
import { DECIMAL_MARKS, type DecimalMark } from '../options.js';
import type { Location, Report } from '../report.js';
import type { Cell, Sheet } from '../sheet.js';
import { parseMeasurement, parseNumber, type WrittenNumber } from './numbers.js';
import { isPlaceholder, textOf } from './text.js';

export interface NumberSpec {
  /** Whether a percentage makes sense here. */
  isRatio?: boolean;
  /** The header says that plain numbers from this size up are percentages. */
  percentFrom?: number;
  /** The greatest size that is possible, which can rule out a reading. */
  max?: number;
  /** Whether "-" and "n/a" count as empty cells. */
  isOptional?: boolean;
  /** Whether the figures are large sums of money, other large figures, or counts. In these a mark before three digits may separate thousands. */
  size?: 'sum' | 'large' | 'count';
  /** Learns of the unit that stands in a cell or in its format. */
  onUnit?(unit: string): void;
}

/** Stores the cell's value in the target, or NaN once it has reported why there is none. */
export type ReadNumber = (cell: Cell, at: Position, target: object, key: string | number) => void;
export type Position = [rowIndex: number, column: string];

interface Sighting {
  text: string;
  at: Position;
}

type Waiting = Sighting & { written: WrittenNumber; target: object; key: string | number };

interface Column {
  sheet: Sheet;
  spec: NumberSpec;
  /** The largest whole number that is written without any mark. */
  largestPlain: number;
  /** Cells that say that there is no figure: how many, and the first. */
  placeholders?: Sighting & { count: number };
  /** Cells that can be read with one mark only: how many, and the first few. */
  evidence: Record<DecimalMark, { count: number; first: Sighting[] }>;
  waiting: Waiting[];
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
    const column: Column = { sheet, spec, evidence, largestPlain: 0, waiting: [] };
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
      this.reportPlaceholders(column);
      if (column.waiting.length === 0) continue;
      const mark = this.markFor(column);
      if (!mark) continue;
      for (const { written, target, key } of column.waiting) {
        store(target, key, scaled(written[mark], written.percent, column.spec));
      }
    }
  }

  /** The value, null for a placeholder, or why there is none. */
  private read(
    column: Column,
    cell: Cell,
    at: Position,
    target: object,
    key: string | number,
  ): number | string | null {
    const { spec } = column;
    if (typeof cell === 'number') return scaled(cell, false, spec);
    if (typeof cell === 'object') {
      if (cell.kind === 'broken') return this.isLeftEmpty(column, cell, at) ? null : cell.cause;
      if (cell.kind === 'measured') spec.onUnit?.(cell.unit);
      if (cell.kind === 'date')
        return `The cell holds the date ${cell.text}. The spreadsheet may have mistaken a number for it.`;
      if (cell.kind === 'percent' && !spec.isRatio) return notARatio(cell.text);
      return scaled(cell.value, cell.kind === 'percent', spec);
    }
    const written =
      typeof cell === 'string' ? (parseNumber(cell) ?? (spec.onUnit && parseMeasurement(cell))) : undefined;
    if (!written)
      return this.isLeftEmpty(column, cell, at) ? null : `${quote(textOf(cell))} is not a number.`;
    const text = cell as string;
    if (written.percent && !spec.isRatio) return notARatio(text);
    if (written.unit) spec.onUnit?.(written.unit);
    if (written.point === written.comma) {
      if (written.point > column.largestPlain) column.largestPlain = written.point;
      return scaled(written.point, written.percent, spec);
    }
    const mark = this.stated ?? onlyMark(written, spec);
    if (!mark) {
      column.waiting.push({ text, at, written, target, key });
      return NaN;
    }
    if (Number.isNaN(written[mark])) return `${quote(text)} is not a number with a decimal ${mark}.`;
    if (column.evidence[mark].count++ < SIGHTINGS_KEPT) {
      column.evidence[mark].first.push({ text, at });
    }
    return scaled(written[mark], written.percent, spec);
  }

  private isLeftEmpty(column: Column, cell: Cell, at: Position): boolean {
    if (!column.spec.isOptional || !isPlaceholder(cell)) return false;
    (column.placeholders ??= { text: textOf(cell), at, count: 0 }).count++;
    return true;
  }

  private reportPlaceholders(column: Column): void {
    if (!column.placeholders) return;
    const { text, at, count } = column.placeholders;
    const others = count > 1 ? `, and ${count - 1} more like it` : '';
    this.report.warn(place(column, at), `Read ${quote(text)} as an empty cell${others}.`);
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
    if (sheet.isMachineWritten && !waiting.some(({ text }) => text.includes(','))) return 'point';
    const beside = this.columns.filter((other) => other.sheet === sheet);
    const inSheet = marksIn(beside);
    const usual = inSheet.length === 1 ? inSheet[0] : undefined;
    const asThousands = waiting[0].text.includes(',') ? 'point' : 'comma';
    const thousands = usual === asThousands ? undefined : thousandsIn(column, beside);
    const assumed = usual ?? (sheet.separator === ',' && asThousands === 'comma' ? 'point' : undefined);
    const mark =
      thousands === 'certain' ? asThousands : (assumed ?? (thousands === 'likely' ? asThousands : undefined));
    if (mark && thousands) this.warnOfChoice(column, waiting[0], mark);
    return mark ?? this.markByContext(column);
  }

  private warnOfChoice(column: Column, { text, at, written }: Waiting, mark: DecimalMark): void {
    const doubt = `${quote(text)} could mean ${written.point} or ${written.comma}`;
    this.report.warn(place(column, at), `${doubt}, and was read as ${written[mark]}. ${SETTLE_IT}`);
  }

  private markByContext(column: Column): DecimalMark | undefined {
    const { sheet, waiting } = column;
    const withComma = waiting.find(({ text }) => text.includes(','));
    if (!withComma && sheet.separator === ',') return 'point';
    const { text, at, written } = withComma ?? waiting[0];
    const doubt = `${quote(text)} could mean ${written.point} or ${written.comma}`;
    const nearby = marksIn(this.columns.filter((other) => other.sheet.separator === sheet.separator));
    const usesPoints = !withComma && sheet.separator !== ';' && !nearby.includes('comma');
    const likely = nearby.length === 1 ? nearby[0] : usesPoints ? 'point' : undefined;
    if (likely) this.warnOfChoice(column, withComma ?? waiting[0], likely);
    else this.report.fail(place(column, at), `${doubt}: the decimal mark is ambiguous. ${SETTLE_IT}`);
    return likely;
  }
}

/**
 * Whether the mark of the waiting cells separates thousands. Nobody writes a rent as 950.000 unless all
 * numbers get three decimals, and then no 800 would stand beside it.
 */
function thousandsIn(column: Column, beside: Column[]): 'certain' | 'likely' | 'possible' | undefined {
  const { spec, waiting, largestPlain } = column;
  const hasComma = waiting[0].text.includes(',');
  if (!spec.size || waiting.some(({ text }) => text.includes(',') !== hasComma)) return undefined;
  const isPadded = ({ text }: Sighting): boolean => /[.,]\d\d0\D*$/.test(text);
  const hasThreeDecimals = ({ evidence }: Column): boolean => {
    const { first } = evidence[hasComma ? 'comma' : 'point'];
    return first.some(isPadded) && first.every(({ text }) => /[.,]\d{3}\D*$/.test(text));
  };
  if (beside.some(hasThreeDecimals)) return undefined;
  if (waiting.some(isPadded)) {
    if (spec.size !== 'count' || largestPlain >= 100) return 'certain';
    // Whole quantities are often padded to 12.000, but not to 12.500 beside them.
    return waiting.some(({ text }) => !/000\D*$/.test(text)) ? 'possible' : undefined;
  }
  const isDwarfed =
    largestPlain >= 100 && waiting.every(({ written }) => Math.min(written.point, written.comma) < 10);
  if (isDwarfed) return 'likely';
  return spec.size === 'sum' && largestPlain === 0 && waiting.length > 1 ? 'possible' : undefined;
}

function place({ sheet }: Column, [rowIndex, column]: Position): Location {
  return { file: sheet.file, sheet: sheet.sheet, row: rowIndex + 1, column };
}

function store(target: object, key: string | number, value: number | null): void {
  (target as Record<string | number, number | null>)[key] = value;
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
