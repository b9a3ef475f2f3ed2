/** An analysis's work: do it in a thread, and store its latest step as it goes. */
import type { Step } from '../../src/solver/types.js';
import type { Analysis, AnalysisEnding } from '../../src/store/runs/analyses.js';
import { recordStep } from '../../src/store/runs/analysis-events.js';
import {
  ANALYSIS_KINDS,
  type AnalysisInputs,
  type AnalysisKind,
} from '../../src/store/runs/analysis-kinds.js';
import { repeat } from '../../src/system/repeat.js';
import type { Call } from '../../src/threads/call.js';
import { watchInThread } from '../../src/threads/watch.js';
import { retryWhileUnreachable } from '../retry.js';
import type { JobScope } from './scope.js';

const PAUSE_MS = 100;

export async function analyse(
  analysis: Analysis,
  { db, config, log, shutdown, watchdog }: JobScope,
): Promise<AnalysisEnding> {
  const work: (inputs: AnalysisInputs) => Promise<Call<object>> =
    ANALYSIS_KINDS[analysis.kind as AnalysisKind].work;
  let latest: Step | undefined;
  let stored: Step | undefined;
  const stopReporting = repeat(
    PAUSE_MS,
    (err) => log.warn({ err }, 'Cannot report on the analysis'),
    async () => latest && latest !== stored && recordStep(db, analysis, (stored = latest)),
  );
  try {
    const result = await watchInThread(
      (hooks) =>
        retryWhileUnreachable(shutdown, () =>
          work({ db, analysis, hooks, mostSeconds: config.maxRunSeconds }),
        ),
      { onStep: (step) => (latest = step), kill: watchdog.stop },
    );
    return { status: 'COMPLETED', result, progress: latest && { ...latest, done: latest.total } };
  } finally {
    await stopReporting();
  }
}
