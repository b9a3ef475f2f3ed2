/** What-if changes: set, multiply or add, on the value in force of any field. Each becomes a patch to merge. */
import { faultOfChangeValue, problemsOfTarget } from './check.js';
import { changeCorrelations } from './correlations.js';
import { Edit } from './edit.js';
import { changeLanes } from './lanes.js';
import {
  changeDemand,
  changeProducts,
  changeRows,
  changeSources,
  changeSupply,
  changeZones,
} from './rows.js';
import type { Change } from './types.js';
import { checkDefiniteness } from '../checks/definiteness.js';
import { Report } from '../checks/report.js';
import { checkRules } from '../checks/rules.js';
import { checkLaneCount, type SizeLimits } from '../checks/size.js';
import { faultOfName } from '../checks/values.js';
import { merge } from '../edits/merge.js';
import { attempt, InputError, invalid, type Problem, refuseIfAny, within } from '../messages/problems.js';
import type { Scenario, TableName } from '../types.js';

export type { Change, Parameter } from './types.js';

/** The tables in which rows are implied, or values in force come from other rows. */
const CHANGERS: Partial<Record<TableName, typeof changeRows>> = {
  products: changeProducts,
  demand: changeDemand,
  zones: changeZones,
  sources: changeSources,
  supply: changeSupply,
  lanes: changeLanes,
  correlations: changeCorrelations,
};

/**
 * Applies the changes in order. The result is a checked scenario that shares its unchanged rows with the base.
 * Throws an InputError whose paths start with "changes".
 */
export function applyChanges(base: Scenario, changes: readonly Change[], limits: SizeLimits = {}): Scenario {
  let scenario = base;
  const problems = changes.flatMap((change, index) =>
    within(
      ['changes', index],
      attempt(() => (scenario = applyChange(scenario, change))),
    ),
  );
  refuseIfAny(problems);
  refuseIfAny(
    attempt(() => checkWhole(scenario, limits)).map((problem) => ({
      ...problem,
      path: pathOfCause(problem, changes),
    })),
  );
  return scenario;
}

/** The same under a new name. */
export function branchOf(
  base: Scenario,
  name: string,
  changes: readonly Change[],
  limits: SizeLimits,
): Scenario {
  const fault = faultOfName(name);
  if (!fault) return { ...applyChanges(base, changes, limits), name };
  throw new InputError([
    invalid(['name'], `name ${fault}`),
    ...attempt(() => applyChanges(base, changes, limits)),
  ]);
}

function applyChange(scenario: Scenario, change: Change): Scenario {
  refuseIfAny(problemsOfTarget(scenario, change));
  const fault = faultOfChangeValue(scenario, change);
  if (fault) throw new InputError([invalid(['value'], fault)]);
  const { parameter } = change;
  if (parameter.field === 'volume') {
    const parts = ['mean', 'stdDev'].map((field) => ({ ...change, parameter: { ...parameter, field } }));
    return parts.reduce(applyChange, scenario);
  }
  const edit = new Edit(change);
  const patch = (CHANGERS[parameter.table] ?? changeRows)(scenario, edit);
  if (edit.applied === 0) throw new InputError([invalid(['parameter'], whyIdle(edit))]);
  return merge(scenario, patch).document as unknown as Scenario;
}

function whyIdle({ change: { parameter, operation }, field, passedOver }: Edit): string {
  if (passedOver > 0) return `No matching row of ${parameter.table} has a ${field} to ${operation}.`;
  if (field === 'pairs') return 'The change matches no pair. Name two retailers or more.';
  if (parameter.table !== 'lanes') return `The change matches no row of ${parameter.table}.`;
  return 'The change matches no lane that exists. To add one, SET its status to ALLOWED and name its DC and retailer.';
}

/** Each cell was checked as it was written, and no change can make a full matrix indefinite. */
function checkWhole(scenario: Scenario, limits: SizeLimits): void {
  checkLaneCount(scenario, limits);
  const report = new Report();
  checkRules(scenario, report);
  checkDefiniteness(
    { ...scenario, correlations: scenario.correlations.filter((entry) => !entry.covariance) },
    report,
    limits,
  );
  refuseIfAny(report.problems);
}

function pathOfCause({ path }: Problem, changes: readonly Change[]): string[] {
  const index = changes.findLastIndex(
    ({ parameter }) => parameter.table === path[0] && (path.length === 1 || parameter.field === path.at(-1)),
  );
  return index < 0 && changes.length > 1 ? ['changes'] : ['changes', String(Math.max(0, index)), 'value'];
}
