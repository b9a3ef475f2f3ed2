import type { Analysis, AnalysisEnding } from '../../src/store/runs/analyses.js';
import {
  ANALYSIS_KINDS,
  type AnalysisInputs,
  type AnalysisKind,
} from '../../src/store/runs/analysis-kinds.js';
import { requireRun } from '../../src/store/runs/run.js';
import { requirePlan, solvedScenario } from '../../src/store/runs/solved.js';
import type { Call } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { retryWhileUnreachable } from '../retry.js';
import type { JobScope } from './scope.js';

export async function analyse(analysis: Analysis, scope: JobScope): Promise<AnalysisEnding> {
  const inputs = await retryWhileUnreachable(scope.shutdown, () => readInputs(analysis, scope));
  const call: Call<object> = ANALYSIS_KINDS[analysis.kind as AnalysisKind].work(inputs);
  return { status: 'COMPLETED', result: await inThread(call, { signal: scope.watchdog.stop }) };
}

async function readInputs({ runId, options }: Analysis, { db, config }: JobScope): Promise<AnalysisInputs> {
  const run = await requireRun(db, runId);
  const timeLimitSeconds = Math.min(run.options.timeLimitSeconds ?? Infinity, config.maxRunSeconds);
  return {
    scenario: await solvedScenario(db, run),
    plan: await requirePlan(db, runId, []),
    solveOptions: { ...run.options, timeLimitSeconds },
    options,
  };
}
