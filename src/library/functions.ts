/**
 * The library's functions. Each takes any document that `solve` takes, and refuses bad input with an InputError,
 * so that the code behind it can trust its types.
 */
import * as comparing from '../analysis/compare.js';
import * as costing from '../analysis/cost-plan.js';
import * as diagnosing from '../analysis/diagnose.js';
import * as estimating from '../analysis/estimation/estimate.js';
import type { Estimate, EstimateOptions, Sale } from '../analysis/estimation/types.js';
import * as locating from '../analysis/location-only.js';
import * as simulating from '../analysis/simulate.js';
import type { SimulationOptions } from '../analysis/simulation/options.js';
import * as importing from '../files/import.js';
import type { ImportOptions, Input } from '../files/options.js';
import * as reading from '../files/read-inputs.js';
import type { Evaluation } from '../model/evaluate.js';
import type { Plan } from '../model/plan.js';
import * as changing from '../scenario/changes/apply.js';
import * as checking from '../scenario/check.js';
import * as diffing from '../scenario/edits/diff.js';
import * as overlaying from '../scenario/edits/overlay.js';
import { attempt, refuseIfAny, within } from '../scenario/messages/problems.js';
import { isAbsent } from '../scenario/tables/rows.js';
import type { Scenario } from '../scenario/types.js';
import { checkSolveOptions } from '../solve-options.js';
import * as solving from '../solve.js';
import type { SolveHooks, SolveOptions } from '../solver/types.js';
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
  options?: SolveOptions,
  hooks?: SolveHooks,
): Promise<solving.SolveResult> {
  refuseIfAny(shapes.HOOKS(hooks, ['hooks']));
  return solving.solve(document, options, hooks ?? {});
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
