/** The one way to solve a scenario, for the command line, the worker and library users alike. */
import { plainReasons } from './analysis/diagnose.js';
import { Prober } from './analysis/diagnosis/probe.js';
import type { Reason } from './analysis/diagnosis/reason.js';
import { explain } from './analysis/explain.js';
import { buildModel } from './model/model.js';
import { checkScenario } from './scenario/check.js';
import { attempt, refuseIfAny } from './scenario/problems.js';
import type { Scenario } from './scenario/types.js';
import { checkSolveOptions } from './solve-options.js';
import { noProgress } from './solver/no-progress.js';
import { search } from './solver/search.js';
import type { Progress, SearchResult, SolveHooks, SolveOptions } from './solver/types.js';

export interface SolveResult extends SearchResult {
  /** Why there is no plan. Never empty where the outcome is INFEASIBLE, and otherwise always. */
  reasons: Reason[];
}

/** The most that trial solves add to a run that has no plan. */
const EXPLAINING_SECONDS = 10;
const EVENT_INTERVAL_MS = 500;

/** Throws an InputError with every problem of the document and the options. Blocks its thread while it searches. */
export async function solve(
  document: unknown,
  options?: SolveOptions,
  hooks?: SolveHooks,
): Promise<SolveResult> {
  let scenario!: Scenario;
  refuseIfAny([
    ...attempt(() => (scenario = checkScenario(document))),
    ...attempt(() => checkSolveOptions(options)),
  ]);
  return solveScenario(scenario, options, hooks);
}

/** For a scenario that has been checked. */
export async function solveScenario(
  scenario: Scenario,
  givenOptions?: SolveOptions,
  hooks: SolveHooks = {},
): Promise<SolveResult> {
  const options = checkSolveOptions(givenOptions);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const secondsLeft = (): number => Math.max(1e-6, (options.timeLimitSeconds ?? Infinity) - elapsed());
  const timed = (progress: Progress): Progress => ({ ...progress, seconds: elapsed() });

  const model = buildModel(scenario);
  const plain = plainReasons(model);
  const result =
    plain.length > 0
      ? refutedWithoutSearch()
      : await search(
          model,
          { ...options, timeLimitSeconds: options.timeLimitSeconds && secondsLeft() },
          { ...hooks, onEvent: (event) => hooks.onEvent?.({ ...event, progress: timed(event.progress) }) },
        );
  if (result.outcome !== 'INFEASIBLE') return { ...result, progress: timed(result.progress), reasons: [] };

  // The trials poll this often, which makes it the place to show that the run is still alive.
  let lastEvent = performance.now();
  const prober = new Prober(Math.min(EXPLAINING_SECONDS, secondsLeft()), () => {
    if (performance.now() - lastEvent > EVENT_INTERVAL_MS) {
      lastEvent = performance.now();
      hooks.onEvent?.({ kind: 'PROGRESS', progress: timed(result.progress) });
    }
    return hooks.shouldStop?.() ?? false;
  });
  const reasons = await explain(model, plain, prober);
  return { ...result, progress: timed(result.progress), reasons };
}

function refutedWithoutSearch(): SearchResult {
  return {
    outcome: 'INFEASIBLE',
    stoppedBy: null,
    progress: { ...noProgress(), phase: 'DONE' },
    plan: null,
    statistics: { firstPlanSeconds: null, lpSolves: 0, secondsIn: {} },
  };
}
