/** One attempt at a run: claim it, solve it in a thread, report, and end it or hand it back. */
import type { SolveResult } from '../../src/solve.js';
import { inTransaction } from '../../src/store/db/database.js';
import { claimRun, fence, handBack, holdsRun } from '../../src/store/runs/attempts.js';
import { type Ending, endRuns } from '../../src/store/runs/end.js';
import { RUN_STATUS_CHANNEL } from '../../src/store/runs/events.js';
import type { Run } from '../../src/store/runs/run.js';
import { solveInThread } from '../../src/threads/solve-in-thread.js';
import { describeFailure } from '../failure.js';
import { patiently } from '../patiently.js';
import type { TaskScope } from '../task.js';
import { prepareInputs } from './inputs.js';
import { Leash } from './leash.js';
import { Reporter } from './reporter.js';
import { Tally } from './tally.js';

export async function solveRun({ runId }: { runId: string }, scope: TaskScope): Promise<void> {
  const { db, signal, workerId } = scope;
  const run = await patiently(signal, () => inTransaction(db, (tx) => claimRun(tx, runId, workerId)));
  if (!run) return;
  const log = scope.log.child({ runId, attempt: run.attempt });
  log.debug('Run claimed');

  const ending = await attempt(run, { ...scope, log });
  await patiently(signal, () =>
    inTransaction<unknown>(db, (tx) => (ending ? endRuns(tx, fence(run), ending) : handBack(tx, run))),
  );
  log.debug({ status: ending?.status, outcome: ending?.outcome }, 'Attempt over');
}

/** Null where the run is not this worker's to end. */
async function attempt(
  run: Run,
  { db, notifications, config, log, signal }: TaskScope,
): Promise<Ending | null> {
  const tally = new Tally(run.progress);
  const options = tally.remaining(run.options, config.maxRunSeconds);
  const leash = new Leash(options.timeLimitSeconds, config.maxRunMegabytes);
  const onLost = (): void => leash.pull('TAKEN_AWAY');
  const onError = (err: unknown): void => log.warn({ err }, 'Cannot report on the run');
  const onShutdown = (): void => leash.pull('SHUTDOWN');
  const reporter = new Reporter(db, run, tally, { onLost, onError });
  const checkHold = (): Promise<unknown> => holdsRun(db, run).then((held) => held || onLost(), onError);
  const unwatch = notifications.watch(RUN_STATUS_CHANNEL, run.id, checkHold);
  if (signal.aborted) onShutdown();
  signal.addEventListener('abort', onShutdown);

  let ending: Ending | null;
  try {
    const { scenario, warmStart } = await patiently(signal, () => prepareInputs(db, run));
    const result = await solveInThread(scenario, options, {
      warmStart,
      stop: leash.stop,
      kill: leash.kill,
      onEvent(event) {
        tally.add(event.progress, event.kind === 'INCUMBENT' ? event.plan : null);
        reporter.noteNews();
      },
    });
    tally.add(result.progress, result.plan);
    ending =
      result.stoppedBy === 'CANCELLED'
        ? interrupted(leash, config.maxRunMegabytes)
        : completed(result, tally);
  } catch (err) {
    // Its scenario may have been deleted before it could be read.
    await checkHold();
    if (!leash.interruption) log.error({ err }, 'The run failed');
    ending = leash.interruption
      ? interrupted(leash, config.maxRunMegabytes)
      : { status: 'FAILED', failure: `The solver failed: ${describeFailure(err)}` };
  } finally {
    signal.removeEventListener('abort', onShutdown);
    unwatch();
    await reporter.stop();
    leash.release();
  }
  await patiently(signal, () => reporter.savePlan());
  return ending && { ...ending, progress: tally.progress };
}

function completed({ outcome, stoppedBy, reasons, statistics }: SolveResult, tally: Tally): Ending {
  // After a takeover, the run may have a plan although this search stopped before it had one.
  const known = outcome === 'UNKNOWN' && tally.progress.incumbent !== null ? 'FEASIBLE' : outcome;
  return { status: 'COMPLETED', outcome: known, stoppedBy, reasons, statistics };
}

function interrupted({ interruption }: Leash, megabytes: number): Ending | null {
  if (interruption === 'OVERTIME') return { status: 'COMPLETED', stoppedBy: 'TIME_LIMIT' };
  if (interruption !== 'MEMORY') return null;
  const failure = `The run needed more than its ${megabytes} MB of memory (LARDER_MAX_RUN_MEGABYTES).`;
  return { status: 'FAILED', failure };
}
