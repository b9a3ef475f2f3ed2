/** Lays a planner's rows over a scenario, and checks the whole. */
import { checkScenario, DOCUMENT_FIELDS } from '../check.js';
import { checkFieldNames } from '../checks/field-names.js';
import type { SizeLimits } from '../checks/size.js';
import { merge, type Merged, type ScenarioPatch } from './merge.js';
import { attempt, InputError, invalid, type Problem, quote, refuseIfAny } from '../messages/problems.js';
import { isAbsent, isRow } from '../tables/rows.js';
import type { Scenario } from '../types.js';

export type { ScenarioPatch };

/**
 * Throws an InputError whose paths lead into the patch. A problem in a row that the patch does not hold has
 * a path that starts with "scenario".
 */
export function overlay(base: Scenario, patch: ScenarioPatch, limits: SizeLimits = {}): Scenario {
  if (!isRow(patch as unknown))
    throw new InputError([
      invalid([], `Rows to lay over a scenario must come in a JSON object, but this is ${quote(patch)}.`),
    ]);
  const unknown: Problem[] = [];
  checkFieldNames(patch, [...DOCUMENT_FIELDS, 'replace', 'remove'], (path, message) =>
    unknown.push(invalid(path, message)),
  );
  const { document, origins, problems } = merge(base, patch);
  let scenario!: Scenario;
  const faults = attempt(() => (scenario = checkScenario(document, limits)));
  refuseIfAny([
    ...unknown,
    ...problems,
    ...faults.map((fault) => ({ ...fault, path: locate(fault.path, origins, patch) })),
  ]);
  return scenario;
}

function locate(path: string[], origins: Merged['origins'], patch: ScenarioPatch): string[] {
  const [table, position, ...rest] = path;
  if (table === 'settings' && isAbsent(patch.settings)) return ['scenario', ...path];
  if (position === undefined || !origins.has(table)) return path;
  const index = origins.get(table)?.get(Number(position));
  return index === undefined ? ['scenario', ...path] : [table, String(index), ...rest];
}
