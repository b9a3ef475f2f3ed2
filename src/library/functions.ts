/**
 * The library's functions. Each takes any document that `solve` takes, and refuses bad input with an InputError,
 * so that the code behind it can trust its types.
 */
import * as comparing from '../analysis/compare.js';
import * as costing from '../analysis/cost-plan.js';
import type { ChangedFuture, Future } from '../analysis/decisions/futures.js';
import * as offering from '../analysis/decisions/ready-futures.js';
import * as stressing from '../analysis/decisions/stress.js';
import * as diagnosing from '../analysis/diagnose.js';
import * as estimating from '../analysis/estimation/estimate.js';
import type { Estimate, EstimateOptions, Sale } from '../analysis/estimation/types.js';
import * as locating from '../analysis/location-only.js';
import * as simulating from '../analysis/simulate.js';
import type { SimulationOptions } from '../analysis/simulation/options.js';
import type { Suggestion, SuggestOptions } from '../analysis/suggestion/types.js';
import * as importing from '../files/import.js';
import type { ImportOptions, Input } from '../files/options.js';
import { suggestDcs } from '../files/places/suggest-dcs.js';
import * as reading from '../files/read-inputs.js';
import type { Evaluation } from '../model/evaluate.js';
import type { Plan } from '../model/plan.js';
import * as changing from '../scenario/changes/apply.js';
import * as checking from '../scenario/check.js';
import * as diffing from '../scenario/edits/diff.js';
import * as overlaying from '../scenario/edits/overlay.js';
import { attempt, refuseIfAny, within } from '../scenario/messages/problems.js';
import { isAbsent, isRow } from '../scenario/tables/rows.js';
import type { Scenario } from '../scenario/types.js';
import { checkSolveOptions, type DecisionOptions, OPTION_KINDS } from '../solve-options.js';
import * as solving from '../solve.js';
import type { SolveHooks, SolveOptions, StepHooks } from '../solver/types.js';
import * as shapes from './arguments.js';

/** Gives a copy of the document with no nulls, or throws an InputError with all its problems. */
export function checkScenario(document: unknown): Scenario {
  return checking.checkScenario(document);
}

/** Where two arguments have tables, a problem's path starts with the argument's name. */
function checkNamed(name: string, document: unknown): Scenario {
  let scenario!: Scenario;
  refuseIfAny(
    within(
      [name],
      attempt(() => (scenario = checkScenario(document))),
    ),
  );
  return scenario;
}

/** An option that is null takes its default, as in a document. */
function given<Options extends object>(options?: Options | null): Options {
  return Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== null)) as Options;
}

/** Throws an InputError with every problem of the document and the options. Blocks its thread while it searches. */
export async function solve(
  document: unknown,
  options?: DecisionOptions,
  hooks?: SolveHooks & StepHooks,
): Promise<solving.SolveResult> {
  refuseIfAny(shapes.HOOKS(hooks, ['hooks']));
  return solving.solve(document, options, hooks ?? {});
}

/** A list of changes to the base, rows to lay over it, or a whole scenario. */
export type GivenFuture =
  ChangedFuture | { name: string; overlay: overlaying.ScenarioPatch } | { name: string; scenario: unknown };

/** Costs each good network in the base and in each future. Blocks its thread while it searches. */
export async function stress(
  document: unknown,
  futures: readonly GivenFuture[],
  options?: stressing.StressOptions,
  hooks?: StepHooks,
): Promise<stressing.StressResult> {
  const base = checkScenario(document);
  refuseIfAny([...shapes.FUTURES(futures, ['futures']), ...shapes.HOOKS(hooks, ['hooks'])]);
  const checked: (Future | ChangedFuture)[] = [];
  function add(future: GivenFuture): void {
    const {
      name,
      changes,
      overlay: rows,
      scenario,
    } = future as ChangedFuture & Record<'overlay' | 'scenario', never>;
    if (changes) checked.push({ name, changes });
    else if (isAbsent(rows)) checked.push({ name, scenario: checkNamed('scenario', scenario) });
    else
      refuseIfAny(
        within(
          ['overlay'],
          attempt(() => checked.push({ name, scenario: overlaying.overlay(base, rows) })),
        ),
      );
  }
  refuseIfAny(
    futures.flatMap((future, at) =>
      within(
        ['futures', at],
        attempt(() => add(future)),
      ),
    ),
  );
  const { alternatives, ready } = OPTION_KINDS;
  return stressing.stress(base, checked, checkSolveOptions(options, { alternatives, ready }), hooks ?? {});
}

/** The futures that are on offer for `stress`. With a plan, the loss of each of its DCs is among them. */
export function readyFutures(document: unknown, plan?: Plan | null): offering.ReadyFuture[] {
  const scenario = checkScenario(document);
  if (!isAbsent(plan)) refuseIfAny(shapes.planOf(scenario)(plan, ['plan']));
  return offering.readyFutures(scenario, plan ?? null);
}

/** New candidate DCs at real towns. The document need not have any DC yet. */
export function suggest(document: unknown, options: SuggestOptions): Suggestion {
  return suggestDcs(
    checkScenario(isRow(document) ? { ...document, dcs: document.dcs ?? [] } : document),
    options,
  );
}

/** Applies the changes in order. Their problems have paths that start with "changes". */
export function applyChanges(document: unknown, changes: readonly changing.Change[]): Scenario {
  const scenario = checkScenario(document);
  refuseIfAny(shapes.CHANGES(changes, ['changes']));
  return changing.applyChanges(scenario, changes);
}

/** Removes, replaces and upserts rows. A problem that is not in the patch has a path that starts with "scenario". */
export function overlay(document: unknown, patch: overlaying.ScenarioPatch): Scenario {
  return overlaying.overlay(checkNamed('scenario', document), patch);
}

export function diffScenarios(before: unknown, after: unknown): diffing.ScenarioDiff {
  return diffing.diffScenarios(checkNamed('before', before), checkNamed('after', after));
}

export function diagnose(document: unknown): diagnosing.Diagnosis {
  return diagnosing.diagnose(checkScenario(document));
}

/** Costs the plan in full, and lists every rule that it breaks. */
export function costPlan(document: unknown, plan: costing.GivenPlan): Evaluation {
  const scenario = checkScenario(document);
  refuseIfAny(shapes.GIVEN_PLAN(plan, []));
  return costing.costPlan(scenario, plan);
}

export async function locationOnlyPlan(
  document: unknown,
  options?: SolveOptions,
): Promise<locating.LocationOnlyResult> {
  return locating.locationOnlyPlan(checkScenario(document), checkSolveOptions(options));
}

/** The plans may come from different scenarios: everything is matched by its code. */
export function comparePlans(before: Plan, after: Plan): comparing.Comparison {
  refuseIfAny([...shapes.planOf()(before, ['before']), ...shapes.planOf()(after, ['after'])]);
  return comparing.comparePlans(before, after);
}

/** The plan must be one for this scenario. */
export function simulate(document: unknown, plan: Plan, options?: SimulationOptions): simulating.Simulation {
  const scenario = checkScenario(document);
  refuseIfAny([...shapes.planOf(scenario)(plan, ['plan']), ...shapes.OPTIONS(options, ['options'])]);
  return simulating.simulate(scenario, plan, given(options));
}

export function estimateDemand(sales: readonly Sale[], options?: EstimateOptions): Estimate {
  refuseIfAny([...shapes.SALES(sales, ['sales']), ...shapes.ESTIMATE_OPTIONS(options, [])]);
  return estimating.estimateDemand(sales, given(options));
}

/** The first input is a scenario and the others are laid over it. With a base, all are laid over that. */
export async function importFiles(
  inputs: Input[],
  options?: ImportOptions,
  base?: unknown,
): Promise<importing.Imported> {
  refuseIfAny([...shapes.INPUTS(inputs, ['inputs']), ...shapes.IMPORT_OPTIONS(options, ['options'])]);
  return importing.importFiles(
    inputs,
    given(options),
    isAbsent(base) ? undefined : checkNamed('scenario', base),
  );
}

/** Reads a scenario from files and folders. Each path after the first is laid over those before it. */
export async function readInputs(
  paths: readonly string[],
  options?: ImportOptions,
): Promise<importing.Imported> {
  refuseIfAny([...shapes.PATHS(paths, ['paths']), ...shapes.IMPORT_OPTIONS(options, ['options'])]);
  return reading.readInputs(paths, given(options));
}
