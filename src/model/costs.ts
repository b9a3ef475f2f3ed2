import { COST_PARTS, type CostPart, type Costs } from './plan.js';

export function sum<Row>(rows: readonly Row[], figure: (row: Row) => number): number {
  return rows.reduce((total, row) => total + figure(row), 0);
}

/** The parts that are left out are 0. */
export function costsOf(given: Partial<Record<CostPart, number>>): Costs {
  return addCosts([given]);
}

export function addCosts(list: readonly Partial<Record<CostPart, number>>[]): Costs {
  const costs = { total: 0 } as Costs;
  for (const part of COST_PARTS) {
    costs[part] = sum(list, (each) => each[part] ?? 0);
    costs.total += costs[part];
  }
  return costs;
}

/** The parts worth a row: those that are not 0 in all of these. */
export function partsInUse(...list: (Costs | null | undefined)[]): CostPart[] {
  return COST_PARTS.filter((part) => list.some((costs) => costs?.[part]));
}
