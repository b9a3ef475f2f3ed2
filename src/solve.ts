/** The one way to solve a scenario, for the command line, the worker and library users alike. */
import { type Baseline, baselineOf } from './analysis/baseline.js';
import { costToday, networkOfToday, type Today } from './analysis/baseline/today.js';
import { type Alternatives, alternativesOf, NO_ALTERNATIVES } from './analysis/decisions/alternatives.js';
import { plainReasons } from './analysis/diagnose.js';
import { Prober } from './analysis/diagnosis/probe.js';
import type { Reason } from './analysis/diagnosis/reason.js';
import { explain } from './analysis/explain.js';
import { buildModel } from './model/model.js';
import { checkScenario } from './scenario/check.js';
import { attempt, refuseIfAny } from './scenario/messages/problems.js';
import type { Scenario } from './scenario/types.js';
import { checkDecisionOptions, type DecisionOptions } from './solve-options.js';
import { checkMethod } from './solver/check-method.js';
import { Budget } from './solver/alternatives/budget.js';
import { noProgress } from './solver/no-progress.js';
import { search } from './solver/search.js';
import type { Progress, SearchResult, SolveEvent, SolveHooks, StepHooks } from './solver/types.js';

/** It has the fields of `Alternatives` where they were asked for. */
export interface SolveResult extends SearchResult, Partial<Alternatives> {
  /** Why there is no plan. Never empty where the outcome is INFEASIBLE, and otherwise always. */
  reasons: Reason[];
  /** Today's network, and the plan against it. Null where no demand has a current DC. */
  baseline: Baseline | null;
}

/** Where there is a baseline, an event before the search has today's part of it, so that a run that is cut short keeps that. */
export type ScenarioEvent = SolveEvent & { today?: Today };

export interface ScenarioHooks extends SolveHooks, StepHooks {
  onEvent?: (event: ScenarioEvent) => void;
}

/** The most that placing the demands without a current DC may take: in seconds, and of the time limit. */
const PLACING_SECONDS = 10;
const PLACING_SHARE = 0.25;
/** The most that trial solves add to a run that has no plan. */
const EXPLAINING_SECONDS = 10;
/** Of the time limit, what the best plan may take where alternatives follow. */
const BEST_PLAN_SHARE = 0.5;
const EVENT_INTERVAL_MS = 500;

/** Throws an InputError with every problem of the document and the options. Blocks its thread while it searches. */
export async function solve(
  document: unknown,
  options?: DecisionOptions,
  hooks?: ScenarioHooks,
): Promise<SolveResult> {
  let scenario!: Scenario;
  refuseIfAny([
    ...attempt(() => (scenario = checkScenario(document))),
    ...attempt(() => checkDecisionOptions(options)),
  ]);
  return solveScenario(scenario, options, hooks);
}

/** For a scenario that has been checked. */
export async function solveScenario(
  scenario: Scenario,
  givenOptions?: DecisionOptions,
  hooks: ScenarioHooks = {},
): Promise<SolveResult> {
  const { alternatives, ...options } = checkDecisionOptions(givenOptions);
  checkMethod(options, scenario.settings);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const secondsLeft = (): number => Math.max(1e-6, (options.timeLimitSeconds ?? Infinity) - elapsed());
  const timed = (progress: Progress): Progress => ({ ...progress, seconds: elapsed() });

  // Trial solves poll this often, which makes it the place to show that the run is still alive.
  function stopsTrials(progress: Progress): () => boolean {
    let lastEvent = performance.now();
    return () => {
      if (performance.now() - lastEvent > EVENT_INTERVAL_MS) {
        lastEvent = performance.now();
        hooks.onEvent?.({ kind: 'PROGRESS', progress: timed(progress) });
      }
      return hooks.shouldStop?.() ?? false;
    };
  }

  const model = buildModel(scenario);
  const today = await costToday(model, {
    seconds: Math.min(PLACING_SECONDS, PLACING_SHARE * secondsLeft()),
    shouldStop: stopsTrials(noProgress()),
  });
  if (today) hooks.onEvent?.({ kind: 'PROGRESS', progress: timed(noProgress()), today });
  // The search starts from the current DCs by itself, but knows nothing of where the rest were placed.
  const warmStart = options.warmStart ?? (today?.placed.length ? networkOfToday(model, today) : undefined);

  const within = (share: number): number | undefined => options.timeLimitSeconds && share * secondsLeft();
  const plain = plainReasons(model);
  const result =
    plain.length > 0
      ? refutedWithoutSearch()
      : await search(
          model,
          { ...options, warmStart, timeLimitSeconds: within(alternatives ? BEST_PLAN_SHARE : 1) },
          { ...hooks, onEvent: (event) => hooks.onEvent?.({ ...event, progress: timed(event.progress) }) },
        );
  const prober = new Prober(Math.min(EXPLAINING_SECONDS, secondsLeft()), stopsTrials(result.progress));
  const reasons = result.outcome === 'INFEASIBLE' ? await explain(model, plain, prober) : [];
  const baseline = today && baselineOf(model, today, result.plan);
  const budget = new Budget({ ...options, timeLimitSeconds: within(1) }, hooks);
  const runnersUp =
    alternatives && result.plan
      ? await alternativesOf(model, result.plan, alternatives, budget)
      : alternatives !== undefined && {
          ...NO_ALTERNATIVES,
          alternativesProved: result.outcome !== 'UNKNOWN',
        };
  return { ...result, progress: timed(result.progress), reasons, baseline, ...runnersUp };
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
