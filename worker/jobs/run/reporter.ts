import type { Today } from '../../../src/analysis/baseline/today.js';
import type { Statistics } from '../../../src/solver/types.js';
import { repeat } from '../../../src/system/repeat.js';
import type { Db } from '../../../src/store/db/database.js';
import type { Attempt } from '../../../src/store/jobs/job.js';
import { recordProgress } from '../../../src/store/runs/progress.js';
import type { TotalProgress } from './total-progress.js';

/** No two events are closer than this, however fast the search reports. */
const SHORTEST_PAUSE_MS = 25;
/** An event goes out even if the search is silent. */
const LONGEST_PAUSE_MS = 500;

/** Turns a run's progress into stored events. While the database is away, they merge into one that is sent later. */
export class Reporter {
  private hasNews = false;
  private unsavedToday: Today | undefined;
  private statistics: Statistics | undefined;
  private lastSentAt = performance.now();
  readonly stop: () => Promise<void>;

  constructor(
    private readonly db: Db,
    private readonly attempt: Attempt,
    private readonly total: TotalProgress,
    onError: (error: unknown) => void,
  ) {
    this.stop = repeat(SHORTEST_PAUSE_MS, onError, async () => {
      const due = this.hasNews || performance.now() - this.lastSentAt >= LONGEST_PAUSE_MS;
      if (due) await this.send();
    });
  }

  noteNews(today?: Today, statistics?: Statistics): void {
    this.statistics = statistics ?? this.statistics;
    this.unsavedToday ??= today;
    this.hasNews = true;
  }

  /** Stores the best plan and today's network, if that has not happened yet. */
  async savePlan(): Promise<void> {
    if (this.total.unsavedPlan || this.unsavedToday) await this.send();
  }

  private async send(): Promise<void> {
    const [plan, today] = [this.total.unsavedPlan, this.unsavedToday];
    this.hasNews = false;
    this.lastSentAt = performance.now();
    await recordProgress(this.db, this.attempt, this.total.progress, plan, today, this.statistics);
    if (today) this.unsavedToday = undefined;
    if (this.total.unsavedPlan === plan) this.total.unsavedPlan = undefined;
  }
}
