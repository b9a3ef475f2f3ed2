/** What can be said against a change before it meets any row. Paths start inside the change. */
import { KnownCodes } from '../checks/codes.js';
import { faultOfNumber, faultOfValue } from '../checks/values.js';
import { invalid, type Problem, quote } from '../messages/problems.js';
import { isAbsent } from '../tables/rows.js';
import { didYouMean, unknownField } from '../messages/suggest.js';
import { CORRELATION_RANGE, type FieldKind, fieldsOf, TABLE_NAMES, TABLES } from '../tables/description.js';
import type { Scenario, TableName } from '../types.js';
import {
  type Change,
  type Filter,
  FILTERS,
  filtersOf,
  type Operation,
  OPERATIONS,
  type Parameter,
} from './types.js';

/** What a change treats as a figure, though it is no field: each pair, each cell of a matrix, and a demand whole. */
const WHOLES: Partial<Record<TableName, [string, FieldKind][]>> = {
  demand: [['volume', { type: 'number', range: { min: 0 } }]],
  correlations: [
    ['pairs', { type: 'number', range: CORRELATION_RANGE }],
    ['covariance', { type: 'number', range: { min: -Infinity } }],
  ],
};

/** With what to do instead. */
const ONLY_MULTIPLIED = new Map([
  ['covariance', 'A covariance matrix can only be multiplied. Set pairs, uniform or stdDev instead.'],
  ['volume', 'The volume of demand can only be multiplied. Change mean or stdDev instead.'],
]);

export function changeableFields(table: TableName): Map<string, FieldKind> {
  const fields = fieldsOf(table).filter(([name]) => !TABLES[table].key.includes(name));
  return new Map([...fields, ...(WHOLES[table] ?? [])]);
}

/** The operations that a changeable field allows. */
export function operationsOf({ table, field }: Pick<Parameter, 'table' | 'field'>): readonly Operation[] {
  if (ONLY_MULTIPLIED.has(field)) return ['MULTIPLY'];
  const { type } = changeableFields(table).get(field) as FieldKind;
  return type === 'number' || type === 'integer' ? OPERATIONS : ['SET'];
}

/** What is allowed, but is seldom what the planner means. */
export function warningsOfChanges(changes: readonly Omit<Change, 'value'>[]): string[] {
  const touchesSpread = changes.some(({ parameter }) => ['stdDev', 'covariance'].includes(parameter.field));
  const scalesMean = changes.some(
    ({ parameter, operation }) => parameter.field === 'mean' && operation === 'MULTIPLY',
  );
  return scalesMean && !touchesSpread
    ? [
        "Multiplying demand's mean leaves its standard deviation as it was. To scale both, multiply its volume.",
      ]
    : [];
}

/** The problems that a change has whatever its value. */
export function problemsOfTarget(
  scenario: Scenario,
  { parameter, operation }: Omit<Change, 'value'>,
): Problem[] {
  const { table, field } = parameter;
  if (!TABLE_NAMES.includes(table)) {
    return [
      invalid(
        ['parameter', 'table'],
        `There is no table ${quote(table)}.${didYouMean(String(table), TABLE_NAMES)}`,
      ),
    ];
  }
  const problems = FILTERS.flatMap((filter) => problemsOfFilter(scenario, parameter, filter));
  const fields = changeableFields(table);
  const kind = fields.get(field);
  if (!kind) {
    const isKey = TABLES[table].key.includes(field);
    const message = isKey
      ? `${field} is part of a row's key, which cannot be changed.`
      : unknownField(field, [...fields.keys()]);
    problems.push(invalid(['parameter', 'field'], message));
  } else if (!OPERATIONS.includes(operation)) {
    problems.push(
      invalid(['operation'], `The operation must be SET, MULTIPLY or ADD, but is ${quote(operation)}.`),
    );
  } else if (!operationsOf(parameter).includes(operation)) {
    problems.push(
      invalid(
        ['operation'],
        ONLY_MULTIPLIED.get(field) ?? `${field} is not a number, so it can only be SET.`,
      ),
    );
  }
  return problems;
}

function problemsOfFilter(scenario: Scenario, parameter: Parameter, filter: Filter): Problem[] {
  const { table, field, [filter]: wanted } = parameter;
  if (isAbsent(wanted)) return [];
  const path = ['parameter', filter];
  if (!filtersOf(parameter).includes(filter))
    return [invalid(path, `${table}.${field} cannot be filtered by ${filter}.`)];
  if (wanted.length === 0)
    return [invalid(path, `An empty list of ${filter} matches nothing. Leave it out to match all.`)];
  const codes = KnownCodes.of(scenario);
  return wanted.flatMap((code, index) => {
    const fault = codes.faultOf(filter, code);
    return fault ? [invalid([...path, index], fault)] : [];
  });
}

/** For a change whose target is sound. */
export function faultOfChangeValue(
  scenario: Scenario,
  { parameter: { table, field }, operation, value }: Change,
): string | undefined {
  if (operation === 'SET' && isAbsent(value)) {
    const isRequired = fieldsOf(table).some(([name, { required }]) => name === field && required);
    return isRequired ? `${field} is required, so it cannot be reset.` : undefined;
  }
  const kind = changeableFields(table).get(field) as FieldKind;
  const fault =
    operation === 'SET'
      ? faultOfValue(kind, value)
      : faultOfNumber(value ?? null, { min: ONLY_MULTIPLIED.has(field) ? 0 : -Infinity });
  if (fault) return `${operation === 'SET' ? field : `The value to ${operation}`} ${fault}`;
  const references = kind.type === 'code' ? kind.references : undefined;
  return references && KnownCodes.of(scenario).faultOf(references, value as string);
}
