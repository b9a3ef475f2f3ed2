/** What stands between a customer and the nearest DCs, and what would clear the way. */
import type { Model } from '../../model/model.js';
import type { Served } from '../../model/placement.js';
import { type Change, setting } from '../../scenario/changes/types.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { blocksOf, LANE_BLOCKS, type LaneBlock, type LaneInForce } from '../../scenario/in-force/lanes.js';
import { quote } from '../../scenario/messages/problems.js';
import { formatFigure, joinWords } from '../../scenario/messages/wording.js';
import { type Customer, demandsOf } from './customers.js';
import { amountOf, changeToCarry, type Load, loadsAt } from './loads.js';
import { roundUp } from './reason.js';
import { joinRemedies } from './remedy.js';

const MOST_WAYS_SHOWN = 3;
/** A shelf life that a late delivery only just meets would let nearly everything expire. */
const DAYS_TO_SHIP = 0.5;

interface Obstacle {
  cause: string;
  cure: string;
  change: Change;
}

/** One DC that could serve the customer, were it not for the obstacles. */
export interface Way {
  dc: number;
  sentence: string;
  remedy: Change[];
}

/** A customer's lanes from one DC, one for each of its products. */
interface Route {
  dc: number;
  lanes: LaneInForce[];
}

/** Finds the ways to customers that are cut off. A zone's new room is sized for all of them whose easiest way needs it. */
export class Wayfinder {
  private readonly routes: Map<Customer, Route[]>;
  private readonly sharedLoads = new Map<number, Load[]>();

  constructor(
    private readonly model: Model,
    cutOff: Customer[],
  ) {
    this.routes = new Map(cutOff.map((customer) => [customer, nearestRoutes(model, customer)]));
    for (const [dc, company] of groupBy(cutOff, (customer) => this.routes.get(customer)?.[0]?.dc))
      if (dc !== undefined) this.sharedLoads.set(dc, loadsAt(model, dc, demandsOf(company)));
  }

  /** The best way past each set of obstacles, the easiest first. */
  waysTo(customer: Customer, most = MOST_WAYS_SHOWN): Way[] {
    const { model } = this;
    return (this.routes.get(customer) ?? []).slice(0, most).map((route, rank) => {
      const shared = rank === 0 ? this.sharedLoads.get(route.dc) : undefined;
      return wayOf(model, customer, route, shared ?? loadsAt(model, route.dc, demandsOf([customer])));
    });
  }
}

function nearestRoutes(model: Model, customer: Customer): Route[] {
  const { book } = model;
  const bestOfKind = new Map<string, Route>();
  for (const dc of book.dcs.keys()) {
    const route = {
      dc,
      lanes: customer.products.map((product) => book.lane(dc, customer.retailer, product)),
    };
    const kind = route.lanes.map(({ blockedBy }) => blockedBy).join();
    const best = bestOfKind.get(kind);
    if (!best || shortfallOf(route) < shortfallOf(best)) bestOfKind.set(kind, route);
  }
  return [...bestOfKind.values()].sort(byEase).slice(0, MOST_WAYS_SHOWN);
}

/** Among routes with the same obstacles, the least of this asks for the smallest change. */
function shortfallOf({ lanes }: Route): number {
  if (!canBeCosted(lanes)) return Infinity;
  const stale = lanes.filter(({ blockedBy }) => blockedBy & LANE_BLOCKS.SHELF_LIFE);
  return stale.length > 0
    ? Math.max(...stale.map(({ neededShelfLife }) => neededShelfLife))
    : lanes[0].distance || 0;
}

function canBeCosted(lanes: LaneInForce[]): boolean {
  return lanes.every(({ unitCost, ageDays }) => !Number.isNaN(unitCost + ageDays));
}

/** A planner who forces a lane means it, so to undo that comes late, however few the obstacles. */
function byEase(a: Route, b: Route): number {
  const [first, second] = [a, b].map(({ lanes }) => {
    const blocks = lanes.flatMap(blocksOf);
    const defiesForcing = blocks.includes('FORCED_ELSEWHERE');
    return [Number(!canBeCosted(lanes)), Number(defiesForcing), blocks.length, lanes[0].distance || 0];
  });
  return first.map((figure, index) => figure - second[index]).find(Boolean) ?? 0;
}

function wayOf(model: Model, { retailer, products }: Customer, { dc, lanes }: Route, loads: Load[]): Way {
  const obstacles = lanes.flatMap((lane, index) =>
    blocksOf(lane).map((block) =>
      obstacleOf(model, block, lane, { dc, retailer, product: products[index] }, loads),
    ),
  );
  const [causes, cures] = (['cause', 'cure'] as const).map((part) =>
    joinWords([...new Set(obstacles.map((each) => each[part]))]),
  );
  const away = Number.isNaN(lanes[0].distance) ? '' : ` (${lengthOf(model, lanes[0].distance)} away)`;
  const forced = lanes.some(({ status }) => status === 'FORCED') ? ', whose lane is FORCED' : '';
  return {
    dc,
    sentence: `From DC ${quote(model.book.dcs[dc].code)}${away}${forced}, ${causes}: ${cures}.`,
    remedy: joinRemedies([{ remedy: obstacles.map(({ change }) => change) }]),
  };
}

function lengthOf({ book }: Model, distance: number): string {
  return `${formatFigure(distance)} ${book.settings.distanceUnit.toLowerCase()}`;
}

function obstacleOf(
  model: Model,
  block: LaneBlock,
  lane: LaneInForce,
  { dc, retailer, product }: Served,
  loads: Load[],
): Obstacle {
  const { book } = model;
  const { code, zone } = book.products[product];
  const [dcs, retailers, products] = [[book.dcs[dc].code], [book.retailers[retailer].code], [code]];
  const allow = (from: string[]): Change =>
    setting({ table: 'lanes', field: 'status', dcs: from, retailers, products }, 'ALLOWED');
  switch (block) {
    case 'DC_CLOSED':
      return {
        cause: 'the DC is CLOSED',
        cure: 'make the DC a CANDIDATE',
        change: setting({ table: 'dcs', field: 'status', dcs }, 'CANDIDATE'),
      };
    case 'NOT_STOCKED':
      return {
        cause: `${quote(code)} is not stocked`,
        cure: 'set stocked to true',
        change: setting({ table: 'supply', field: 'stocked', dcs, products }, true),
      };
    case 'NO_ZONE_ROOM': {
      const load = loads.find((each) => each.zone === zone) as Load;
      const change = changeToCarry(model, load);
      return {
        cause: `the capacity for the zone ${quote(zone)} is 0`,
        cure: `raise it to ${amountOf(model, load, change.value as number)}`,
        change,
      };
    }
    case 'FORBIDDEN':
      return {
        cause: `the lane is FORBIDDEN for ${quote(code)}`,
        cure: 'allow the lane',
        change: allow(dcs),
      };
    case 'NOT_LISTED':
      return {
        cause: 'the lane is not listed, while settings.lanes is LISTED',
        cure: 'list the lane',
        change: allow(dcs),
      };
    case 'FORCED_ELSEWHERE': {
      const other = book.dcs[book.forcedDcs(retailer, product)[0]].code;
      return {
        cause: `${quote(code)} is FORCED to come from DC ${quote(other)}`,
        cure: 'stop forcing that lane',
        change: allow([other]),
      };
    }
    case 'TOO_FAR': {
      const needed = roundUp(lane.distance);
      return {
        cause: `the distance is beyond the maxDistance of ${lengthOf(model, book.settings.maxDistance ?? 0)}`,
        cure: `raise maxDistance to ${formatFigure(needed)}`,
        change: setting({ table: 'settings', field: 'maxDistance' }, needed),
      };
    }
    case 'SHELF_LIFE':
      return shelfLifeObstacle(model, lane, product);
  }
}

function shelfLifeObstacle(
  { book }: Model,
  { ageDays, neededShelfLife }: LaneInForce,
  product: number,
): Obstacle {
  const { code, shelfLifeDays = 0, storageDays } = book.products[product];
  const isPriced = book.settings.freshness === 'PRICED';
  const isLate = isPriced && (storageDays === 0 || neededShelfLife > ageDays + storageDays + 1e-9);
  // Rounding in the sum of the age is within the rule's tolerance, and should not raise the last digit.
  const needed = roundUp(neededShelfLife + (isPriced ? DAYS_TO_SHIP : 0) - 1e-10);
  const [age, life] = [neededShelfLife, shelfLifeDays].map(formatFigure);
  return {
    cause: isLate
      ? `${quote(code)} would arrive ${age} days old after a late delivery, which leaves none of its shelf life of ${life}`
      : `${quote(code)} would arrive ${age} days old, past its shelf life of ${life}`,
    cure: `raise shelfLifeDays to ${formatFigure(needed)}${isPriced ? ', for half a day to spare' : ''}`,
    change: setting({ table: 'products', field: 'shelfLifeDays', products: [code] }, needed),
  };
}
