import type { Network } from './model/plan.js';
import { checkFieldNames } from './scenario/checks/field-names.js';
import { faultOfValue } from './scenario/checks/values.js';
import { InputError, invalid, type Problem, quote, refuseIfAny } from './scenario/messages/problems.js';
import { isAbsent, isRow, type Row } from './scenario/tables/rows.js';
import type { FieldKind } from './scenario/tables/description.js';
import type { Settings } from './scenario/types.js';
import { METHODS, type SolveOptions } from './solver/types.js';

const MOST_THREADS = 256;

const OPTIONS: Record<Exclude<keyof SolveOptions, 'warmStart'>, FieldKind> = {
  relativeGap: { type: 'number', range: { min: 0, max: 1 } },
  timeLimitSeconds: { type: 'number', range: { min: 0, excludesMin: true } },
  nodeLimit: { type: 'integer', range: { min: 0 } },
  method: { type: 'enum', enumName: 'Method', values: METHODS, default: METHODS[0] },
  coverCuts: { type: 'boolean', default: true },
  threads: { type: 'integer', range: { min: 1, max: MOST_THREADS } },
};

/** Gives the options without their nulls, or throws an InputError whose paths start with "options". */
export function checkSolveOptions(input: unknown): SolveOptions {
  if (isAbsent(input)) return {};
  if (!isRow(input))
    throw new InputError([invalid(['options'], `The options must be an object, but are ${quote(input)}.`)]);
  const problems: Problem[] = [];
  const complain = (path: (string | number)[], message: string): unknown =>
    problems.push(invalid(['options', ...path], message));
  checkFieldNames(input, [...Object.keys(OPTIONS), 'warmStart'], complain);
  const options: Row = {};
  for (const [name, kind] of Object.entries(OPTIONS)) {
    if (isAbsent(input[name])) continue;
    const fault = faultOfValue(kind, input[name]);
    if (fault) complain([name], `${name} ${fault}`);
    options[name] = input[name];
  }
  if (isNetwork(input.warmStart)) options.warmStart = input.warmStart;
  else if (!isAbsent(input.warmStart)) {
    complain(
      ['warmStart'],
      'warmStart must be a plan: openDcs, each with a dc, and assignments, each with a product, retailer and dc.',
    );
  }
  refuseIfAny(problems);
  return options;
}

/** Refuses a method that cannot express the scenario. */
export function checkMethod({ method }: SolveOptions, { freshness }: Settings): void {
  if (method !== 'CONIC' || freshness !== 'PRICED') return;
  const message =
    'The method CONIC cannot solve a scenario whose freshness is PRICED, because the cost of expiry has no conic form. ' +
    'Leave the method out, or set settings.freshness to ALLOWANCE.';
  throw new InputError([invalid(['options', 'method'], message)]);
}

function isNetwork(value: unknown): value is Network {
  const isListWith = (list: unknown, fields: string[]): boolean =>
    Array.isArray(list) &&
    list.every((row) => isRow(row) && fields.every((field) => typeof row[field] === 'string'));
  return (
    isRow(value) &&
    isListWith(value.openDcs, ['dc']) &&
    isListWith(value.assignments, ['product', 'retailer', 'dc'])
  );
}
