/** The clock, the limits and the events of one search. */
import type { Plan } from '../../model/plan.js';
import { CUT_FAMILIES } from '../types.js';
import type {
  CutFamily,
  Phase,
  Progress,
  SolveHooks,
  SolveOptions,
  Statistics,
  StopReason,
} from '../types.js';

const PROGRESS_INTERVAL_MS = 400;
const INCUMBENT_INTERVAL_MS = 150;

/** Unwinds the search from wherever it is. All that must survive is in the monitor. */
export class SearchStopped extends Error {
  constructor(readonly reason: StopReason) {
    super(`The search was stopped: ${reason}.`);
  }
}

export class Monitor {
  phase: Phase = 'PREPARING';
  nodes = 0;
  openNodes = 0;
  /** Effort spent on bounds, in steps of about 50 ns. Budgets use it, not the clock, so that a search repeats exactly. */
  work = 0;
  plan: Plan | null = null;
  bound: number | null = null;
  readonly cuts = Object.fromEntries(CUT_FAMILIES.map((family) => [family, 0])) as Record<CutFamily, number>;
  readonly statistics: Statistics = { firstPlanSeconds: null, lpSolves: 0, secondsIn: {} };

  private reportedPlan: Plan | null = null;
  private lastEventAt = performance.now();
  private activity = 'tree';
  private activitySince = performance.now();

  constructor(
    private readonly options: SolveOptions,
    private readonly hooks: SolveHooks,
    private readonly startedAt = performance.now(),
  ) {}

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Sends the events that are due, and says whether to stop. */
  poll(): StopReason | null {
    const quietFor = performance.now() - this.lastEventAt;
    if (quietFor >= INCUMBENT_INTERVAL_MS && this.plan !== this.reportedPlan) this.reportPlan();
    else if (quietFor >= PROGRESS_INTERVAL_MS) {
      this.lastEventAt = performance.now();
      this.hooks.onEvent?.({ kind: 'PROGRESS', ...this.figures() });
    }
    if (this.hooks.shouldStop?.()) return 'CANCELLED';
    return this.seconds >= (this.options.timeLimitSeconds ?? Infinity) ? 'TIME_LIMIT' : null;
  }

  readonly checkpoint = (): void => {
    const reason = this.poll();
    if (reason) throw new SearchStopped(reason);
  };

  /** The root is not counted, so a limit of 0 allows no branching. */
  countNode(): void {
    if (this.nodes >= (this.options.nodeLimit ?? Infinity)) throw new SearchStopped('NODE_LIMIT');
    this.nodes++;
  }

  raiseBound(bound: number): void {
    if (Number.isFinite(bound) && bound > (this.bound ?? -Infinity)) this.bound = bound;
  }

  setPlan(plan: Plan): void {
    this.plan = plan;
    if (this.statistics.firstPlanSeconds !== null) return;
    this.statistics.firstPlanSeconds = this.seconds;
    this.reportPlan();
  }

  finish(): void {
    this.reportPlan();
    this.switchTo('tree');
    this.phase = 'DONE';
  }

  private reportPlan(): void {
    if (this.plan === null || this.plan === this.reportedPlan) return;
    this.reportedPlan = this.plan;
    this.lastEventAt = performance.now();
    this.hooks.onEvent?.({ kind: 'INCUMBENT', ...this.figures(), plan: this.plan });
  }

  /** Books the time to an activity. Time in a nested activity counts there alone. */
  during<Result>(activity: string, work: () => Result): Result {
    const outer = this.switchTo(activity);
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  progress(): Progress {
    const { nodes, openNodes, phase, seconds } = this;
    const incumbent = this.plan?.costs.total ?? null;
    const bound = this.bound === null ? null : Math.min(this.bound, incumbent ?? Infinity);
    const gap =
      incumbent === null || bound === null ? null : incumbent === 0 ? 0 : (incumbent - bound) / incumbent;
    return { incumbent, bound, gap, nodes, openNodes, seconds, phase, cuts: { ...this.cuts } };
  }

  private figures(): { progress: Progress; statistics: Statistics } {
    this.switchTo(this.activity);
    return {
      progress: this.progress(),
      statistics: { ...this.statistics, secondsIn: { ...this.statistics.secondsIn } },
    };
  }

  private switchTo(activity: string): string {
    const { secondsIn } = this.statistics;
    const previous = this.activity;
    const now = performance.now();
    secondsIn[previous] = (secondsIn[previous] ?? 0) + (now - this.activitySince) / 1000;
    this.activity = activity;
    this.activitySince = now;
    return previous;
  }
}
