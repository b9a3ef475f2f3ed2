import type { Network } from './model/plan.js';
import { readFields } from './scenario/checks/options.js';
import { InputError, invalid, quote, refuseIfAny, within } from './scenario/messages/problems.js';
import { isAbsent, isRow } from './scenario/tables/rows.js';
import type { FieldKind } from './scenario/tables/description.js';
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

export const MOST_ALTERNATIVES = 20;

export interface DecisionOptions extends SolveOptions {
  /** How many of the next best sets of open DCs to find. */
  alternatives?: number;
}

export const OPTION_KINDS = {
  ...OPTIONS,
  alternatives: { type: 'integer', range: { min: 0, max: MOST_ALTERNATIVES } },
  ready: { type: 'boolean', default: false },
} satisfies Record<string, FieldKind>;

export function checkDecisionOptions(input: unknown): DecisionOptions {
  return checkSolveOptions(input, { alternatives: OPTION_KINDS.alternatives });
}

/** Gives the options without their nulls, or throws an InputError whose paths start with "options". */
export function checkSolveOptions(input: unknown, further: Record<string, FieldKind> = {}): SolveOptions {
  if (isAbsent(input)) return {};
  if (!isRow(input))
    throw new InputError([invalid(['options'], `The options must be an object, but are ${quote(input)}.`)]);
  const { fields: options, problems } = readFields(input, { ...OPTIONS, ...further }, ['warmStart']);
  if (isNetwork(input.warmStart)) options.warmStart = input.warmStart;
  else if (!isAbsent(input.warmStart)) {
    const message =
      'warmStart must be a plan: openDcs, each with a dc, and assignments, each with a product, retailer and dc.';
    problems.push(invalid(['warmStart'], message));
  }
  refuseIfAny(within(['options'], problems));
  return options;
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
