export type Interruption = 'TAKEN_AWAY' | 'SHUTDOWN' | 'OVERTIME' | 'MEMORY';

/** A search that is asked to stop has this long to do so, which keeps its thread warm for the next. */
const GRACE_MS = 700;
/** The search keeps its own time limit. This is for one that fails to. */
const OVERTIME_SECONDS = 10;
const CHECK_MS = 50;

/** Ends a search from outside, and remembers why. */
export class Leash {
  interruption: Interruption | undefined;
  private readonly stopping = new AbortController();
  private readonly killing = new AbortController();
  private readonly timers: NodeJS.Timeout[] = [];
  readonly stop = this.stopping.signal;
  readonly kill = this.killing.signal;

  constructor(seconds: number, megabytes: number) {
    const deadline = performance.now() + (seconds + OVERTIME_SECONDS) * 1000;
    // A thread's own limits leave out typed arrays and WebAssembly, which is where a solver's memory is.
    const mostBytes = process.memoryUsage.rss() + megabytes * 2 ** 20;
    const check = (): void => {
      if (process.memoryUsage.rss() > mostBytes) this.pull('MEMORY');
      if (performance.now() > deadline) this.pull('OVERTIME');
    };
    this.timers.push(setInterval(check, CHECK_MS));
  }

  pull(interruption: Interruption): void {
    if (this.interruption) return;
    this.interruption = interruption;
    this.stopping.abort();
    this.timers.push(setTimeout(() => this.killing.abort(), interruption === 'MEMORY' ? 0 : GRACE_MS));
  }

  release(): void {
    this.timers.forEach(clearTimeout);
  }
}
