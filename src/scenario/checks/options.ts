/** Options are checked as a table's cells are. */
import type { FieldKind } from '../tables/fields.js';
import { invalid, type Problem, refuseIfAny } from '../messages/problems.js';
import { isAbsent, type Row } from '../tables/rows.js';
import { checkFieldNames } from './field-names.js';
import { faultOfValue } from './values.js';

/** The options that have a kind, without their nulls. `others` names those that the caller checks. */
export function readFields(
  input: Row,
  kinds: Record<string, FieldKind>,
  others: string[] = [],
): { fields: Row; problems: Problem[] } {
  const problems: Problem[] = [];
  checkFieldNames(input, [...Object.keys(kinds), ...others], (path, message) =>
    problems.push(invalid(path, message)),
  );
  const fields: Row = {};
  for (const [name, kind] of Object.entries(kinds)) {
    if (isAbsent(input[name])) continue;
    const fault = faultOfValue(kind, (fields[name] = input[name]));
    if (fault) problems.push(invalid([name], `${name} ${fault}`));
  }
  return { fields, problems };
}

export function checkFields<Given extends Row>(
  input: Given,
  kinds: Record<keyof Given, FieldKind>,
): { [Name in keyof Given]?: NonNullable<Given[Name]> } {
  const { fields, problems } = readFields(input, kinds);
  refuseIfAny(problems);
  return fields as { [Name in keyof Given]?: NonNullable<Given[Name]> };
}
