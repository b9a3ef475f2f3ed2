import { KnownCodes } from '../../scenario/checks/codes.js';
import { readFields } from '../../scenario/checks/options.js';
import { productInForce, rateOf, settingsInForce } from '../../scenario/in-force/defaults.js';
import { type FieldKind, NON_NEGATIVE } from '../../scenario/tables/fields.js';
import { InputError, invalid, quote, refuseIfAny } from '../../scenario/messages/problems.js';
import { isRow } from '../../scenario/tables/rows.js';
import type { Scenario } from '../../scenario/types.js';
import { listCodes } from '../../scenario/messages/wording.js';
import { MOST_SUGGESTIONS, type SuggestOptions } from './types.js';

const OPTIONS: Record<keyof SuggestOptions, FieldKind> = {
  count: { type: 'integer', range: { min: 1, max: MOST_SUGGESTIONS } },
  like: { type: 'text' },
  fixedCost: { type: 'number', range: NON_NEGATIVE },
};

/** Gives the options without their nulls. Throws an InputError where they or the scenario allow no suggestion. */
export function checkSuggestion(scenario: Scenario, input: unknown): SuggestOptions {
  if (!isRow(input))
    throw new InputError([invalid([], `The options must be an object, but are ${quote(input)}.`)]);
  const { fields: options, problems } = readFields(input, OPTIONS);
  const complain = (path: string[], message: string): unknown => problems.push(invalid(path, message));
  const { count, like, fixedCost } = options;
  if (count === undefined) complain(['count'], 'count is required: how many DCs to suggest.');
  const unknown = typeof like === 'string' && KnownCodes.of(scenario).faultOf('dcs', like);
  if (unknown) complain(['like'], unknown);
  if (scenario.dcs.length === 0 && fixedCost === undefined)
    complain(
      ['fixedCost'],
      'The scenario has no DC to copy, so give the fixed cost of a new one (--fixed-cost).',
    );
  for (const obstacle of obstaclesIn(scenario)) complain([], obstacle);
  refuseIfAny(problems);
  return options as unknown as SuggestOptions;
}

function* obstaclesIn({
  settings,
  products,
  retailers,
  demand,
  lanes,
  correlations,
}: Scenario): Generator<string> {
  const wanted = demand.filter(({ mean, stdDev = 0 }) => mean > 0 || stdDev > 0);
  if (wanted.length === 0 && !correlations.some(({ covariance }) => covariance))
    yield 'The scenario has no demand, so no place is better than another.';
  const buyers = new Set(wanted.map(({ retailer }) => retailer));
  const unplaced = retailers.filter(({ code, latitude }) => buyers.has(code) && latitude === undefined);
  if (unplaced.length > 0)
    yield `Suggesting places needs the latitude and longitude of every retailer. They are missing for ${listCodes(unplaced.map(({ code }) => code))}.`;
  const unpriced = products.filter(
    (product) =>
      rateOf(productInForce(product), settingsInForce(settings)) === 0 &&
      lanes.some((lane) => (lane.unitCost ?? 0) > 0 && (lane.product ?? product.code) === product.code),
  );
  if (unpriced.length > 0)
    yield `Only listed lanes have a price for ${listCodes(unpriced.map(({ code }) => code))}, so a new DC would deliver for nothing. Give a costPerUnitDistance, or a truckCostPerDistance.`;
}
