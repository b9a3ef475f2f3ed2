export type Interruption = 'LEASE_LOST' | 'SHUTDOWN' | 'TIME_LIMIT' | 'MEMORY_LIMIT';

/** A search that is asked to stop has this long to do so, which keeps its thread warm for the next. */
const GRACE_MS = 700;
/** A search keeps its own time limit. This is for one that fails to. */
const OVERTIME_SECONDS = 10;
const CHECK_MS = 50;

/** Ends a job's work from outside, and remembers why. */
export class Watchdog {
  interruption: Interruption | undefined;
  private readonly stopping = new AbortController();
  private readonly killing = new AbortController();
  private readonly timers: NodeJS.Timeout[] = [];
  readonly stop = this.stopping.signal;
  readonly kill = this.killing.signal;

  /** `seconds` may be lowered while it watches. */
  constructor(
    public seconds: number,
    megabytes: number,
  ) {
    const startedAt = performance.now();
    // A thread's own limits leave out typed arrays and WebAssembly, which is where a solver's memory is.
    const mostBytes = process.memoryUsage.rss() + megabytes * 2 ** 20;
    const check = (): void => {
      if (process.memoryUsage.rss() > mostBytes) this.interrupt('MEMORY_LIMIT');
      if ((performance.now() - startedAt) / 1000 > this.seconds + OVERTIME_SECONDS)
        this.interrupt('TIME_LIMIT');
    };
    this.timers.push(setInterval(check, CHECK_MS));
  }

  interrupt(interruption: Interruption): void {
    if (this.interruption) return;
    this.interruption = interruption;
    this.stopping.abort();
    this.timers.push(setTimeout(() => this.killing.abort(), interruption === 'MEMORY_LIMIT' ? 0 : GRACE_MS));
  }

  release(): void {
    this.timers.forEach(clearTimeout);
  }
}
