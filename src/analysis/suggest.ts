/** New candidate DCs at real towns, where they are likeliest to make the network cheaper. */
import { sum } from '../model/costs.js';
import { buildModel, type Model, needsServing } from '../model/model.js';
import { LANE_BLOCKS } from '../scenario/in-force/lanes.js';
import { overlay } from '../scenario/edits/overlay.js';
import { InputError, invalid, quote } from '../scenario/messages/problems.js';
import type { Dc, Lane, Place, Scenario } from '../scenario/types.js';
import { Budget } from '../solver/alternatives/budget.js';
import type { StepHooks } from '../solver/types.js';
import { checkSuggestion } from './suggestion/check.js';
import { copiesAt, typicalDc } from './suggestion/like-dc.js';
import { chooseSites } from './suggestion/medians.js';
import { shortlist, type Spot } from './suggestion/shortlist.js';
import { siteCosts } from './suggestion/site-costs.js';
import type { Candidates, Suggestion, SuggestOptions, Town } from './suggestion/types.js';

/** The shortlist has this many towns, or fewer where costing their lanes would take more than seconds. */
const SHORTLIST = { most: 600, perRetailer: 2, lanes: 12e6 };

export function suggest(
  scenario: Scenario,
  options: SuggestOptions,
  towns: Town[],
  hooks?: StepHooks,
): Suggestion {
  const { count, like: code, fixedCost } = checkSuggestion(scenario, options);
  const steps = new Budget({}, hooks);
  steps.expectSteps(3);
  const model = buildModel(scenario);
  const like = code === undefined ? typicalDc(scenario) : scenario.dcs.find((dc) => dc.code === code);

  steps.begin('Towns near the demand');
  const listed = shortlistFor(model, towns, count);
  steps.begin('What serving from each would cost');
  const costs = siteCosts(model, modelWith(scenario, copiesAt(listed, scenario, like, fixedCost)));
  steps.begin('The towns that serve best together');
  const { minOpenDcs, maxOpenDcs = Infinity } = model.book.settings;
  const chosen = chooseSites(costs, count, (size) => size >= minOpenDcs && size <= maxOpenDcs).map(
    (at) => listed[at],
  );

  const copies = copiesAt(chosen, scenario, like, fixedCost);
  const lanes =
    scenario.settings.lanes === 'LISTED' ? lanesFrom(modelWith(scenario, copies), scenario.dcs.length) : [];
  const tables = Object.entries({ ...copies, lanes }).filter(([, rows]) => rows.length > 0);
  const candidates = Object.fromEntries(tables) as unknown as Candidates;
  // What is handed over must be fit to lay over the scenario.
  overlay(scenario, candidates);
  return {
    overlay: candidates,
    towns: chosen.map(({ name, latitude, longitude, country, population }, at) => ({
      code: copies.dcs[at].code,
      name,
      latitude,
      longitude,
      country,
      population,
    })),
    like: like?.code ?? null,
    warnings: [...warningsOf(model, like)],
  };
}

function shortlistFor(model: Model, towns: Town[], count: number): Town[] {
  const { retailers, products, dcs } = model.book;
  const demandsOf = (retailer: number): number[] =>
    [...products.keys()].filter((l) => needsServing(model, retailer, l));
  const buyers = [...retailers.keys()].filter(
    (retailer) => demandsOf(retailer).length > 0 && isPlaced(retailers[retailer]),
  );
  if (buyers.length === 0)
    throw new InputError([invalid([], 'No retailer has both a demand and a position.')]);
  const spaceOf = (retailer: number): number =>
    sum(demandsOf(retailer), (l) => model.demand[l].mean[retailer] * products[l].unitSpace);
  const affordable = SHORTLIST.lanes / sum(buyers, (retailer) => demandsOf(retailer).length);
  const size = Math.max(
    2 * count,
    Math.min(SHORTLIST.most, SHORTLIST.perRetailer * buyers.length, affordable),
  );
  const spots = (places: Place[]): Spot[] => places.filter(isPlaced);
  return shortlist(
    towns,
    spots(buyers.map((retailer) => retailers[retailer])),
    buyers.map(spaceOf),
    spots(model.scenario.plants ?? []),
    spots(dcs),
    size,
  );
}

function isPlaced(place: Place): place is Place & Spot {
  return place.latitude !== undefined && place.longitude !== undefined;
}

/** With every lane that its length allows, whether listed or not. */
function modelWith(scenario: Scenario, { dcs, zones = [], supply = [] }: Candidates): Model {
  return buildModel({
    ...scenario,
    settings: { ...scenario.settings, lanes: 'ALL' },
    dcs: [...scenario.dcs, ...dcs],
    zones: [...(scenario.zones ?? []), ...zones],
    supply: [...scenario.supply, ...supply],
  });
}

function lanesFrom({ book }: Model, firstDc: number): Lane[] {
  return book.dcs
    .slice(firstDc)
    .flatMap(({ code: dc }, n) =>
      book.retailers
        .filter(
          (retailer, at) =>
            isPlaced(retailer) && !(book.lane(firstDc + n, at, 0).blockedBy & LANE_BLOCKS.TOO_FAR),
        )
        .map(({ code: retailer }) => ({ dc, retailer })),
    );
}

function* warningsOf({ book, scenario }: Model, like: Dc | undefined): Generator<string> {
  if (scenario.settings.lanes === 'LISTED')
    yield 'The scenario allows only listed lanes, so each new DC is given one to every retailer within maxDistance.';
  if (scenario.lanes.some(({ unitCost }) => unitCost !== undefined))
    yield "The new DCs' lanes are priced by distance, while some of the others have prices of their own. Check that the two agree.";
  if (like && book.dcs[book.dcIndex.get(like.code)!].existing && !like.openingCost)
    yield `DC ${quote(like.code)} exists already and has no openingCost, so its copies cost nothing to open. Give them one.`;
}
