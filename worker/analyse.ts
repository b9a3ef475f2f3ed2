/** One attempt at a simulation or a location-only plan. Both are cheap to start again, so neither keeps progress. */
import type { SimulationOptions } from '../src/analysis/simulation/options.js';
import { repeat } from '../src/system/repeat.js';
import {
  type Analysis,
  type AnalysisEnding,
  claimAnalysis,
  endAnalysis,
  handBackAnalysis,
  holdsAnalysis,
} from '../src/store/runs/analyses.js';
import { inTransaction } from '../src/store/db/database.js';
import { MOST_CRASHES } from '../src/store/jobs/recovery.js';
import { requireRun } from '../src/store/runs/run.js';
import { requirePlan, solvedScenario } from '../src/store/runs/solved.js';
import { type Call, tasks } from '../src/threads/call.js';
import { inThread } from '../src/threads/pool.js';
import { describeFailure } from './failure.js';
import { patiently } from './patiently.js';
import { Leash } from './runs/leash.js';
import type { TaskScope } from './task.js';

const CANCEL_CHECK_MS = 250;

export async function analyse({ id }: { id: string }, scope: TaskScope): Promise<void> {
  const { db, signal } = scope;
  const analysis = await patiently(signal, () => claimAnalysis(db, id));
  if (!analysis) return;
  const ending: AnalysisEnding | null =
    analysis.attempts > MOST_CRASHES
      ? { status: 'FAILED', failure: `It lost its worker ${MOST_CRASHES} times and was given up.` }
      : await attempt(analysis, scope);
  await patiently(signal, () =>
    inTransaction(db, (tx) => (ending ? endAnalysis(tx, analysis, ending) : handBackAnalysis(tx, analysis))),
  );
}

/** Null where it is not this worker's to end. */
async function attempt(analysis: Analysis, scope: TaskScope): Promise<AnalysisEnding | null> {
  const { db, config, log, signal } = scope;
  const leash = new Leash(config.maxRunSeconds, config.maxRunMegabytes);
  const stopWatching = repeat(CANCEL_CHECK_MS, undefined, async () => {
    if (signal.aborted) leash.pull('SHUTDOWN');
    else if (!(await holdsAnalysis(db, analysis))) leash.pull('TAKEN_AWAY');
  });
  try {
    const work = await patiently(signal, () => workOf(analysis, scope));
    return { status: 'COMPLETED', result: await inThread(work, { signal: leash.stop }) };
  } catch (err) {
    const { interruption } = leash;
    if (interruption === 'SHUTDOWN' || interruption === 'TAKEN_AWAY') return null;
    if (interruption) {
      return {
        status: 'FAILED',
        failure: `It needed more ${interruption === 'MEMORY' ? 'memory' : 'time'} than a run may have.`,
      };
    }
    log.error({ err, analysisId: analysis.id }, 'The analysis failed');
    return { status: 'FAILED', failure: describeFailure(err) };
  } finally {
    await stopWatching();
    leash.release();
  }
}

async function workOf({ runId, kind, options }: Analysis, { db, config }: TaskScope): Promise<Call<object>> {
  const run = await requireRun(db, runId);
  const scenario = await solvedScenario(db, run);
  if (kind === 'SIMULATION')
    return tasks.simulate(scenario, await requirePlan(db, runId, []), options as SimulationOptions);
  const timeLimitSeconds = Math.min(run.options.timeLimitSeconds ?? Infinity, config.maxRunSeconds);
  return tasks.locationOnlyPlan(scenario, { ...run.options, timeLimitSeconds });
}
