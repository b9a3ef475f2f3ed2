/** The variants of a scenario that trials solve. */
import { applyChanges, type Change } from '../../scenario/changes/apply.js';
import { setting } from '../../scenario/changes/types.js';
import type { Scenario } from '../../scenario/types.js';
import { withoutStockCosts } from '../without-stock-costs.js';
import { isSame, type Resource, THROUGHPUT } from './loads.js';

export function maxOpenDcsOf(count: number | null): Change[] {
  return [setting({ table: 'settings', field: 'maxOpenDcs' }, count)];
}

/** Without the limits on these resources, or on any. A DC that cannot hold a zone still cannot. */
export function withoutLimits(scenario: Scenario, resources?: Resource[]): Scenario {
  const lifts = (resource: Resource): boolean => resources?.some((each) => isSame(each, resource)) ?? true;
  const dcs = scenario.dcs.map((dc) => ({
    ...dc,
    ...(lifts({ field: 'capacity', zone: null }) && { capacity: undefined }),
    ...(lifts(THROUGHPUT) && { throughput: undefined }),
  }));
  const zones = scenario.zones?.map(({ dc, zone, capacity }) =>
    capacity !== 0 && lifts({ field: 'capacity', zone }) ? { dc, zone } : { dc, zone, capacity },
  );
  return { ...scenario, dcs, ...(zones && { zones }) };
}

export function withoutSites(scenario: Scenario): Scenario {
  return { ...scenario, dcs: scenario.dcs.map((dc) => ({ ...dc, site: dc.code })) };
}

export function withoutMaxOpenDcs(scenario: Scenario): Scenario {
  return applyChanges(scenario, maxOpenDcsOf(null));
}

/** Each open DC costs 1, and nothing else costs anything. */
export function countingDcs(scenario: Scenario): Scenario {
  const free = withoutStockCosts(scenario);
  return {
    ...free,
    dcs: free.dcs.map((dc) => ({ ...dc, fixedCost: 1, handlingCost: 0, openingCost: 0, closingCost: 0 })),
    products: free.products.map((product) => ({
      ...product,
      transportWeight: 0,
      replacementCost: 0,
      disposalCost: 0,
      ...(product.unservedCost !== undefined && { unservedCost: 0 }),
    })),
  };
}
