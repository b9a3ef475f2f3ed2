import { repeat } from '../../src/system/repeat.js';
import type { Db } from '../../src/store/db/database.js';
import { type Attempt, recordProgress } from '../../src/store/runs/attempts.js';
import type { Tally } from './tally.js';

/** No two events are closer than this, however fast the search reports. */
const SHORTEST_PAUSE_MS = 25;
/** An event goes out even if the search is silent. It is also the run's heartbeat. */
const LONGEST_PAUSE_MS = 500;

/** Turns a tally into stored events. While the database is away, they merge into one that is sent later. */
export class Reporter {
  private hasNews = false;
  private lastSentAt = performance.now();
  readonly stop: () => Promise<void>;

  constructor(
    private readonly db: Db,
    private readonly attempt: Attempt,
    private readonly tally: Tally,
    { onLost, onError }: { onLost: () => void; onError: (error: unknown) => void },
  ) {
    this.stop = repeat(SHORTEST_PAUSE_MS, onError, async () => {
      const due = this.hasNews || performance.now() - this.lastSentAt >= LONGEST_PAUSE_MS;
      if (due && !(await this.send())) onLost();
    });
  }

  noteNews(): void {
    this.hasNews = true;
  }

  /** Stores the best plan, if that has not happened yet. */
  async savePlan(): Promise<void> {
    if (this.tally.unsavedPlan) await this.send();
  }

  private async send(): Promise<boolean> {
    const plan = this.tally.unsavedPlan;
    this.hasNews = false;
    this.lastSentAt = performance.now();
    const held = await recordProgress(this.db, this.attempt, this.tally.progress, plan);
    if (this.tally.unsavedPlan === plan) this.tally.unsavedPlan = undefined;
    return held;
  }
}
