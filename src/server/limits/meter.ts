/**
 * A query's cost is only an estimate. A meter counts what its response really holds, before each list is worked
 * through, and hands that work out in slices so that other requests get in between.
 */
import { type Config, pastLimit } from '../../service/config.js';
import { Refusal } from '../http/refusal.js';

/** Some tens of milliseconds of work. */
const VALUES_PER_SLICE = 10_000;
/** Rows that a request may be reading at once. It learns how many there really are only once they are in memory. */
export const ROWS_PER_TURN = 100_000;
/** In values. A query that needs less, such as one large page or a few whole scenarios, takes as long as its data needs. */
const UNTIMED_EFFORT = 2_000_000;

const never = (): Promise<never> => new Promise(() => {});

export class Meter {
  /** A mutation is not, since its changes would stand although it was refused. */
  isTimed = true;
  private values = 0;
  private effort = 0;
  private valuesInSlice = 0;
  private readonly slices: (() => void)[] = [];
  private latestSlice: Promise<void> | undefined;
  private turn = { rows: 0, start: Promise.resolve() as Promise<unknown>, reads: [] as Promise<unknown>[] };
  private readonly startedAt = performance.now();
  private deadline: NodeJS.Timeout | undefined;
  private isOver = false;

  /** After `refuse`, the execution gets nothing more, and is left to the garbage collector. */
  constructor(
    private readonly config: Config,
    private readonly refuse: (refusal: Refusal) => void,
  ) {}

  /** For when the execution is complete. It does not settle where the request has been refused instead. */
  async finish(): Promise<void> {
    if (this.isOver) await never();
    this.stop();
  }

  /** Gives the value, unless it takes the response past its limit. */
  count<T>(value: T, size: number): T | Promise<never> {
    this.values += size;
    this.spend(size);
    if (this.values > this.config.maxResponseValues)
      this.end('The response has', 'values', 'maxResponseValues');
    return this.isOver ? never() : value;
  }

  /** Gives the list, with the items that do not fit in this turn of the event loop as promises. */
  countList(list: unknown[], width: number): unknown[] | Promise<never> {
    const counted = this.count(list, list.length * width);
    if (counted !== list) return counted;
    return list.map((item) => {
      this.valuesInSlice += width;
      if (this.valuesInSlice > VALUES_PER_SLICE) this.startSlice();
      return this.latestSlice?.then(() => item) ?? item;
    });
  }

  /** Notes work, as a number of values that would take as long. */
  spend(effort: number): void {
    if ((this.effort += effort) < UNTIMED_EFFORT || this.isOver || !this.isTimed) return;
    const msLeft = this.startedAt + 1000 * this.config.maxQuerySeconds - performance.now();
    this.deadline ??= setTimeout(
      () => this.end('The query takes', 'seconds', 'maxQuerySeconds'),
      Math.max(0, msLeft),
    );
  }

  /** Reads that fit in one turn start together, and so become one query. */
  read<T>(rows: number, work: () => Promise<T>): Promise<T> {
    if (this.turn.rows + rows > ROWS_PER_TURN)
      this.turn = { rows: 0, start: Promise.allSettled(this.turn.reads), reads: [] };
    const result = this.turn.start.then(() => (this.isOver ? never() : work()));
    this.turn.rows += rows;
    this.turn.reads.push(result);
    return result;
  }

  private startSlice(): void {
    this.valuesInSlice = 0;
    this.latestSlice = new Promise(
      (resolve) => this.slices.push(resolve) === 1 && setImmediate(this.nextSlice),
    );
  }

  private readonly nextSlice = (): void => {
    this.slices.shift()?.();
    if (this.slices.length > 0) setImmediate(this.nextSlice);
    else this.latestSlice = undefined;
  };

  private stop(): void {
    this.isOver = true;
    this.slices.length = 0;
    clearTimeout(this.deadline);
  }

  private end(start: string, unit: string, limit: 'maxResponseValues' | 'maxQuerySeconds'): void {
    if (this.isOver) return;
    this.stop();
    const message = `${pastLimit(start, unit, limit, this.config)} Ask for smaller pages, or fewer within each other.`;
    this.refuse(new Refusal('LIMIT_EXCEEDED', message));
  }
}
