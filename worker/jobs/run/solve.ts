/** A run's work: solve it in a thread, and store its progress as that comes. */
import type { SolveResult } from '../../../src/solve.js';
import type { RunEnding } from '../../../src/store/runs/end.js';
import type { Run } from '../../../src/store/runs/run.js';
import { solveInThread } from '../../../src/threads/solve-in-thread.js';
import { retryWhileUnreachable } from '../../retry.js';
import type { JobScope } from '../scope.js';
import { prepareInputs } from './inputs.js';
import { Reporter } from './reporter.js';
import { TotalProgress } from './total-progress.js';

export async function solveRun(
  run: Run,
  { db, config, log, shutdown, watchdog }: JobScope,
): Promise<RunEnding | null> {
  const total = new TotalProgress(run.progress);
  const options = total.remaining(run.options, config.maxRunSeconds);
  watchdog.seconds = options.timeLimitSeconds;
  const reporter = new Reporter(db, run, total, (err) => log.warn({ err }, 'Cannot report on the run'));
  let result: SolveResult | undefined;
  try {
    const { scenario, warmStart } = await retryWhileUnreachable(shutdown, () => prepareInputs(db, run));
    result = await solveInThread(scenario, options, {
      warmStart,
      stop: watchdog.stop,
      kill: watchdog.kill,
      onEvent(event) {
        total.add(event.progress, event.kind === 'INCUMBENT' ? event.plan : null);
        reporter.noteNews(event.today, event.statistics);
      },
    });
    total.add(result.progress, result.plan);
  } catch (error) {
    if (!watchdog.interruption) throw error;
  } finally {
    await reporter.stop();
    await retryWhileUnreachable(shutdown, () => reporter.savePlan());
  }
  if (result && result.stoppedBy !== 'CANCELLED') return completed(result, total);
  // A run that overstays its time has still done what was asked of it.
  if (watchdog.interruption !== 'TIME_LIMIT') return null;
  return { status: 'COMPLETED', stoppedBy: 'TIME_LIMIT', progress: total.progress };
}

function completed(
  { outcome, stoppedBy, reasons, statistics }: SolveResult,
  { progress }: TotalProgress,
): RunEnding {
  // After a takeover, the run may have a plan although this search stopped before it had one.
  const known = outcome === 'UNKNOWN' && progress.incumbent !== null ? 'FEASIBLE' : outcome;
  return { status: 'COMPLETED', outcome: known, stoppedBy, reasons, statistics, progress };
}
