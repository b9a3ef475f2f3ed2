/** The shapes of what the library takes, beside scenarios. What a value means is checked where it is used. */
import { GAP_RULES, PERIODS } from '../analysis/estimation/types.js';
import { DATE_ORDERS, DECIMAL_MARKS } from '../files/options.js';
import { FILTERS } from '../scenario/changes/types.js';
import { KnownCodes } from '../scenario/checks/codes.js';
import { faultOfChoice } from '../scenario/checks/values.js';
import { type CodeTable, NON_NEGATIVE } from '../scenario/tables/fields.js';
import { invalid, quote } from '../scenario/messages/problems.js';
import { isAbsent, isRow, type Row } from '../scenario/tables/rows.js';
import type { Scenario } from '../scenario/types.js';
import { cell, each, listOf, objectOf, optional, type Shape, where } from './shape.js';

const text = cell({ type: 'text' });
const amount = cell({ type: 'number', range: NON_NEGATIVE });
const finite = where((value) => !Number.isFinite(value) && `must be a number, but is ${quote(value)}.`);
const oneOf = (choices: readonly string[]): Shape => where((value) => faultOfChoice(value, choices));

export const OPTIONS = optional(objectOf({}));

const callback = where(
  (value) => typeof value !== 'function' && `must be a function, but is ${quote(value)}.`,
);

export const HOOKS = optional(objectOf(each(['onEvent', 'onStep', 'shouldStop'], optional(callback))));

export const CHANGES = listOf(
  objectOf({ parameter: objectOf({ field: text, ...each(FILTERS, optional(listOf(text))) }) }),
);

const hasOneForm = where(
  (value) =>
    isRow(value) &&
    [value.changes, value.overlay, value.scenario].filter((form) => !isAbsent(form)).length !== 1 &&
    'must have exactly one of changes, overlay and scenario.',
);
const future = objectOf({ name: text, changes: optional(CHANGES) });

export const FUTURES = listOf((value, path) => [
  ...future(value, path),
  ...optional(hasOneForm)(value, path),
]);

export const GIVEN_PLAN = objectOf({
  openDcs: optional(listOf(text)),
  assignments: listOf(objectOf({ retailer: text, product: optional(text), dc: text })),
});

/** A plan as `solve` gives it, or gave it in an earlier release. With a scenario, its codes must be that one's. */
export function planOf(scenario?: Scenario): Shape {
  const known = scenario && KnownCodes.of(scenario);
  const code =
    (table: CodeTable): Shape =>
    (value, path) => {
      const fault = typeof value === 'string' && known?.faultOf(table, value);
      return fault ? [invalid(path, fault)] : text(value, path);
    };
  const costs = objectOf({ total: finite });
  const policy = objectOf({
    product: code('products'),
    ...each(['dailyDemand', 'orderQuantity', 'reorderPoint', 'safetyStock', 'pipelineStock'], amount),
  });
  const demand = { product: code('products'), retailer: code('retailers') };
  const plan = objectOf({
    costs,
    openDcs: listOf(objectOf({ dc: code('dcs'), costs, policies: listOf(policy) })),
    assignments: listOf(objectOf({ ...demand, dc: code('dcs'), ...each(['dailyDemand', 'cost'], finite) })),
  });
  const additions = objectOf({
    unserved: listOf(objectOf(demand)),
    openDcs: listOf(objectOf({ rooms: listOf(objectOf({ capacity: optional(amount) })) })),
  });
  return (value, path) => {
    const problems = plan(value, path);
    return problems.length === 0 && (value as Row).unserved ? additions(value, path) : problems;
  };
}

/** The days that a date can have, from the year 1 to 9999. */
const day = cell({ type: 'number', range: { min: -719_162, max: 2_932_896 } });

export const SALES = listOf(objectOf({ day, retailer: text, product: text, quantity: finite }));

const estimating = {
  ...each(['product', 'since', 'until'], optional(text)),
  shrinkage: optional((value, path) => (value === 'auto' ? [] : finite(value, path))),
  period: optional(oneOf(PERIODS)),
  gaps: optional(oneOf(GAP_RULES)),
};

export const ESTIMATE_OPTIONS = optional(objectOf(estimating));

export const PATHS = listOf(text);

const file = objectOf({
  name: text,
  bytes: where((value) => !ArrayBuffer.isView(value) && `must be a Uint8Array, but is ${quote(value)}.`),
  table: optional(text),
});
const folder = objectOf({ name: text, files: listOf(file) });

export const INPUTS = listOf((value, path) =>
  (isRow(value) && 'files' in value ? folder : file)(value, path),
);

export const IMPORT_OPTIONS = optional(
  objectOf({
    ...estimating,
    dateOrder: optional(oneOf(DATE_ORDERS)),
    ...each(['encoding', 'separator', 'table', 'defaultName'], optional(text)),
    decimal: optional(oneOf(DECIMAL_MARKS)),
    ...each(['map', 'sheet'], optional(listOf(text))),
  }),
);
