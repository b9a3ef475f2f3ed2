/** The rules of docs/model.md that concern who serves whom. Those of one DC's stock are in open-dc.ts. */
import { groupBy } from '../scenario/tables/group-by.js';
import { blocksOf, type LaneBlock } from '../scenario/in-force/lanes.js';
import { joinWords } from '../scenario/messages/wording.js';
import { type Model, unservedCost } from './model.js';
import type { Demand, Placement, Served } from './placement.js';
import type { Finding, Violation } from './plan.js';

const WHY_BLOCKED: Record<LaneBlock, string> = {
  DC_CLOSED: 'the DC is CLOSED',
  NOT_STOCKED: 'the DC does not stock the product',
  FORBIDDEN: 'the lane is FORBIDDEN',
  NOT_LISTED: 'the lane is not listed',
  TOO_FAR: 'the lane is longer than maxDistance',
  FORCED_ELSEWHERE: 'a lane from another DC is FORCED',
  SHELF_LIFE: 'the goods would arrive older than their shelf life',
  NO_ZONE_ROOM: "the DC has no room for the product's zone",
};

/** A finding about these rows. */
export function finding<Code extends string>(
  { book }: Model,
  code: Code,
  message: string,
  rows: readonly Partial<Served>[],
): Finding<Code> {
  const codes = (field: keyof Served, table: readonly { code: string }[]): string[] => [
    ...new Set(
      rows.flatMap(({ [field]: position }) => (position === undefined ? [] : [table[position].code])),
    ),
  ];
  return {
    code,
    message,
    products: codes('product', book.products),
    dcs: codes('dc', book.dcs),
    retailers: codes('retailer', book.retailers),
  };
}

export function brokenRules(model: Model, placement: Placement, unserved: Demand[]): Violation[] {
  return [
    ...serviceRules(model, placement, unserved),
    ...laneRules(model, placement),
    ...dcRules(model, placement),
  ];
}

function* serviceRules(model: Model, { served }: Placement, unserved: Demand[]): Generator<Violation> {
  const { retailers, products, settings } = model.book;
  const unservedAt = groupBy(unserved, ({ retailer }) => retailer);
  const servedAt = groupBy(served, ({ retailer }) => retailer);
  for (const [retailer, { code }] of retailers.entries()) {
    const rows = servedAt.get(retailer) ?? [];
    const left = unservedAt.get(retailer) ?? [];
    const nameOf = (product: number): string => `${products[product].code} at retailer ${code}`;
    for (const [product, sources] of groupBy(rows, (row) => row.product)) {
      if (sources.length > 1)
        yield finding(model, 'SERVED_TWICE', `${nameOf(product)} is served more than once.`, sources);
    }
    const required = left.filter(({ product }) => unservedCost(model, retailer, product) === Infinity);
    for (const demand of required)
      yield finding(model, 'UNSERVED_DEMAND', `No DC serves ${nameOf(demand.product)}.`, [demand]);

    if (settings.sourcing !== 'SINGLE_DC') continue;
    if (rows.some(({ dc }) => dc !== rows[0].dc)) {
      const message = `Retailer ${code} takes products from several DCs, but sourcing is SINGLE_DC.`;
      yield finding(model, 'SINGLE_DC', message, rows);
    }
    if (rows.length > 0 && left.length > required.length) {
      const message = `Retailer ${code} is served in part, but under SINGLE_DC it is served whole or not at all.`;
      yield finding(model, 'PARTLY_SERVED', message, left);
    }
  }
}

function* laneRules(model: Model, { open, served }: Placement): Generator<Violation> {
  const { book } = model;
  const notOpen = new Set<number>();
  for (const row of served) {
    if (!open.has(row.dc)) notOpen.add(row.dc);
    const lane = book.lane(row.dc, row.retailer, row.product);
    if (lane.blockedBy === 0) continue;
    const why = blocksOf(lane).map((block) => WHY_BLOCKED[block]);
    const route = `DC ${book.dcs[row.dc].code} may not send ${book.products[row.product].code}`;
    yield finding(
      model,
      'LANE_RULED_OUT',
      `${route} to retailer ${book.retailers[row.retailer].code}: ${why.join(', and ')}.`,
      [row],
    );
  }
  for (const dc of notOpen) {
    yield finding(model, 'DC_NOT_OPEN', `DC ${book.dcs[dc].code} serves demand but is not open.`, [{ dc }]);
  }
}

function* dcRules(model: Model, { open }: Placement): Generator<Violation> {
  const { dcs, settings } = model.book;
  for (const [dc, { code, status }] of dcs.entries()) {
    if (status === (open.has(dc) ? 'CLOSED' : 'OPEN')) {
      yield finding(model, 'DC_STATUS', `DC ${code} must be ${status}, but the plan has it otherwise.`, [
        { dc },
      ]);
    }
  }
  for (const site of model.book.sites) {
    const rivals = site.filter((dc) => open.has(dc));
    if (rivals.length < 2) continue;
    const codes = joinWords(rivals.map((dc) => dcs[dc].code));
    const message = `DCs ${codes} are open, but only one may be on site ${dcs[site[0]].site}.`;
    yield finding(
      model,
      'SITE',
      message,
      rivals.map((dc) => ({ dc })),
    );
  }
  const count = `The number of open DCs is ${open.size}`;
  if (open.size < settings.minOpenDcs) {
    yield finding(model, 'DC_COUNT', `${count}, but minOpenDcs is ${settings.minOpenDcs}.`, []);
  }
  if (open.size > (settings.maxOpenDcs ?? Infinity)) {
    yield finding(model, 'DC_COUNT', `${count}, but maxOpenDcs is ${settings.maxOpenDcs}.`, []);
  }
}
