/** What stands between a customer and the nearest DCs, and what would clear the way. */
import type { Model } from '../../model/model.js';
import { type Change, setting } from '../../scenario/changes/types.js';
import { blocksOf, type LaneBlock, type LaneInForce } from '../../scenario/lanes.js';
import { quote } from '../../scenario/problems.js';
import { formatFigure, joinWords } from '../../scenario/wording.js';
import type { Customer } from './customers.js';
import { roundUp } from './reason.js';

const MOST_WAYS_SHOWN = 3;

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

/** The best way of each kind, the one with the fewest obstacles first. */
export function nearestWays(model: Model, { retailer, products }: Customer): Way[] {
  const { book } = model;
  const ranked = book.dcs
    .map((_, dc) => {
      const lanes = products.map((product) => book.lane(dc, retailer, product));
      const blocks = lanes.flatMap(blocksOf);
      const shortfall = blocks.includes('SHELF_LIFE')
        ? Math.max(...lanes.map(({ ageDays }) => ageDays))
        : lanes[0].distance;
      return {
        dc,
        lanes,
        blocks,
        shortfall: shortfall || 0,
        defiesForcing: blocks.includes('FORCED_ELSEWHERE'),
      };
    })
    .sort((a, b) => a.shortfall - b.shortfall);
  return ranked
    .filter((way) => way === ranked.find((other) => other.blocks.join() === way.blocks.join()))
    .sort(
      (a, b) =>
        Number(a.defiesForcing) - Number(b.defiesForcing) ||
        a.blocks.length - b.blocks.length ||
        a.lanes[0].distance - b.lanes[0].distance ||
        0,
    )
    .slice(0, MOST_WAYS_SHOWN)
    .map(({ dc, lanes }) => {
      const obstacles = lanes.flatMap((lane, index) =>
        blocksOf(lane).map((block) => obstacleOf(model, block, lane, dc, retailer, products[index])),
      );
      const [causes, cures] = (['cause', 'cure'] as const).map((part) =>
        joinWords([...new Set(obstacles.map((each) => each[part]))]),
      );
      const { code } = book.dcs[dc];
      const away = Number.isNaN(lanes[0].distance) ? '' : ` (${lengthOf(model, lanes[0].distance)} away)`;
      const forced = lanes.some(({ status }) => status === 'FORCED') ? ', whose lane is FORCED' : '';
      const changes = new Map(obstacles.map(({ change }) => [JSON.stringify(change), change]));
      return {
        dc,
        sentence: `From DC ${quote(code)}${away}${forced}, ${causes}: ${cures}.`,
        remedy: [...changes.values()],
      };
    });
}

function lengthOf({ book }: Model, distance: number): string {
  return `${formatFigure(distance)} ${book.settings.distanceUnit.toLowerCase()}`;
}

function obstacleOf(
  model: Model,
  block: LaneBlock,
  lane: LaneInForce,
  dc: number,
  retailer: number,
  product: number,
): Obstacle {
  const { book } = model;
  const { code, shelfLifeDays = 0 } = book.products[product];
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
    case 'SHELF_LIFE': {
      // Rounding in the sum of the age is within the rule's tolerance, and should not raise the last digit.
      const needed = roundUp(lane.ageDays - 1e-10);
      return {
        cause: `${quote(code)} would arrive ${formatFigure(lane.ageDays)} days old, past its shelf life of ${formatFigure(shelfLifeDays)}`,
        cure: `raise shelfLifeDays to ${formatFigure(needed)}`,
        change: setting({ table: 'products', field: 'shelfLifeDays', products }, needed),
      };
    }
  }
}
