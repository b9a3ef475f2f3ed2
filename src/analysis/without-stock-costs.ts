import type { Scenario } from '../scenario/types.js';

/**
 * The scenario as a location-only model sees it: fixed, transport and spoilage costs, and none for ordering or
 * holding. The rules stay, so pipeline and safety stock must still fit.
 */
export function withoutStockCosts(scenario: Scenario): Scenario {
  const free = { orderCost: 0, shipmentCost: 0 };
  return {
    ...scenario,
    products: scenario.products.map((product) => ({ ...product, ...free, holdingCost: 0 })),
    supply: scenario.supply.map((row) => ({ ...row, ...free })),
  };
}
