/** One time limit and one way to stop, for a job of many searches. */
import type { SolveHooks, SolveOptions, Step, StepHooks, StopReason } from '../types.js';

const REPORT_INTERVAL_MS = 400;

export class Budget {
  /** What first cut a search short. */
  stoppedBy: StopReason | null = null;

  private readonly startedAt = performance.now();
  private limit: number;
  private reportedAt = -Infinity;
  private isCancelled = false;
  private done = 0;
  private total = 0;
  private latest: Omit<Step, 'seconds'> | undefined;

  constructor(
    readonly options: SolveOptions,
    private readonly outerHooks: StepHooks = {},
  ) {
    this.limit = options.timeLimitSeconds ?? Infinity;
  }

  /** For each search. It polls often, which keeps the reports coming. */
  readonly hooks: Required<Pick<SolveHooks, 'shouldStop'>> = {
    shouldStop: () => {
      if (performance.now() - this.reportedAt > REPORT_INTERVAL_MS) this.report();
      return (this.isCancelled ||= this.outerHooks.shouldStop?.() ?? false);
    },
  };

  /** Whether no further search may start. Ask only where one is due, as it counts as cut short. */
  isSpent(): boolean {
    const { spentBy } = this;
    this.note(spentBy);
    return spentBy !== null;
  }

  get spentBy(): StopReason | null {
    return this.hooks.shouldStop() ? 'CANCELLED' : this.secondsLeft <= 0 ? 'TIME_LIMIT' : null;
  }

  note(stoppedBy: StopReason | null): void {
    if (stoppedBy === 'CANCELLED' || !this.stoppedBy) this.stoppedBy = stoppedBy;
  }

  /** The options of a search that may take this share of the time that is left. */
  share(share: number): SolveOptions {
    const { options, secondsLeft } = this;
    return { ...options, timeLimitSeconds: options.timeLimitSeconds && Math.max(1e-6, share * secondsLeft) };
  }

  /** Until the work ends, only this share of the time is left. */
  async within<Result>(share: number, work: () => Promise<Result>): Promise<Result> {
    const { limit } = this;
    this.limit = this.seconds + share * this.secondsLeft;
    try {
      return await work();
    } finally {
      this.limit = limit;
    }
  }

  expectSteps(count: number): void {
    this.total += count;
  }

  /** Ends the step before. */
  begin(step: string): void {
    this.latest = { done: this.done++, total: Math.max(this.total, this.done), step };
    this.report();
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private get secondsLeft(): number {
    return this.limit - this.seconds;
  }

  private report(): void {
    this.reportedAt = performance.now();
    if (this.latest) this.outerHooks.onStep?.({ ...this.latest, seconds: this.seconds });
  }
}
