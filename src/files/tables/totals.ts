/** Proves rows to be totals by their figures. */
import { parseNumber } from '../cells/numbers.js';
import { mayBeTotalLabel, textOf } from '../cells/text.js';
import { DECIMAL_MARKS, type DecimalMark } from '../options.js';
import type { Cell, Sheet } from '../sheet.js';

/** Totals are of figures before their rounding. */
const ROUNDING = 1e-3;
/** The additions that one sheet may take, for each of its rows. */
const EFFORT = 50;

export function roughValue(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  return cell === undefined ? 0 : (parseNumber(textOf(cell))?.[mark] ?? NaN);
}

export function isSumOf(total: number, sum: number): boolean {
  return Math.abs(sum - total) <= ROUNDING * Math.abs(total);
}

export function hasFigures(row: Cell[], keys: number[]): boolean {
  return row.some(
    (cell, column) => cell !== undefined && !keys.includes(column) && parseNumber(textOf(cell)),
  );
}

/** Whether some figure of the last of these rows is the sum of those above it. */
export function addsUp({ rows }: Sheet, body: readonly number[]): boolean {
  return rows[body[body.length - 1]].some((cell, column) =>
    DECIMAL_MARKS.some((mark) => {
      const total = roughValue(cell, mark);
      return (
        total &&
        isSumOf(
          total,
          body.slice(0, -1).reduce((sum, index) => sum + roughValue(rows[index][column], mark), 0),
        )
      );
    }),
  );
}

/** The suspects are the rows of the body that may be totals, and so are no part of any sum. */
export class TotalFinder {
  private effort: number;

  constructor(
    private readonly sheet: Sheet,
    private readonly body: number[],
    private readonly suspects: Set<number>,
    private readonly keys: number[],
  ) {
    this.effort = EFFORT * (body.length + 10_000);
  }

  /** Whether the row at this position of the body is the sum of a whole group of rows above (-1) or below (1) it. */
  addsUp(position: number, direction: -1 | 1): boolean {
    const row = this.sheet.rows[this.body[position]];
    const labels = this.keys.filter((key) => row[key] !== undefined && !mayBeTotalLabel(textOf(row[key])));
    const shares = (other: Cell[]): boolean => labels.every((key) => (other[key] ?? row[key]) === row[key]);
    return row.some(
      (cell, column) =>
        !this.keys.includes(column) &&
        DECIMAL_MARKS.some((mark) => {
          const total = roughValue(cell, mark);
          if (
            !total ||
            (mark === 'comma' && !/[.,]/.test(textOf(cell)) && this.sheet.separator === undefined)
          )
            return false;
          const sums = (counts: (other: Cell[]) => boolean, fewest: number): boolean =>
            this.groupSumsTo(total, position, direction, fewest, (other) =>
              counts(other) ? roughValue(other[column], mark) : undefined,
            );
          return sums(shares, 1) || (labels.length === 1 && sums(() => true, 2));
        }),
    );
  }

  /** A group ends where the rows stop following each other, or stop counting. */
  private groupSumsTo(
    total: number,
    position: number,
    direction: number,
    fewest: number,
    valueOf: (row: Cell[]) => number | undefined,
  ): boolean {
    const { body, suspects, sheet } = this;
    const valueAt = (at: number): number | undefined =>
      body[at] === undefined || suspects.has(body[at]) ? undefined : valueOf(sheet.rows[body[at]]);
    let [sum, count] = [0, 0];
    for (let at = position + direction; body[at] !== undefined && this.effort-- > 0; at += direction) {
      const value = valueAt(at);
      if (value === undefined) continue;
      sum += value;
      const isEnd = Math.abs(body[at + direction] - body[at]) !== 1 || valueAt(at + direction) === undefined;
      if (++count >= fewest && isEnd && isSumOf(total, sum)) return true;
      if (!(Math.abs(sum) <= 2 * Math.abs(total))) return false;
    }
    return false;
  }
}
