/** Two plans side by side. They may come from different scenarios: everything is matched by its code. */
import { type Assignment, COST_PARTS, type Costs, type Plan } from '../model/plan.js';
import { joinKey } from '../scenario/rows.js';

export interface Delta {
  before: number;
  after: number;
  /** after − before */
  change: number;
}

export interface CostDelta extends Delta {
  part: keyof Costs;
}

/** A demand whose DC differs. A side is null where that plan does not serve the demand. */
export interface Move {
  product: string;
  retailer: string;
  from: string | null;
  to: string | null;
  dailyDemand: number;
  /** In transport and spoilage. */
  costChange: number;
}

export const PRODUCT_FIGURES = ['cycleStock', 'safetyStock', 'pipelineStock', 'spoiledUnits'] as const;
type ProductFigure = (typeof PRODUCT_FIGURES)[number];
export type ProductDelta = { product: string } & Record<ProductFigure, Delta>;

export interface Comparison {
  /** The total first, then each part. */
  costs: CostDelta[];
  openedDcs: string[];
  closedDcs: string[];
  keptDcs: string[];
  moves: Move[];
  /** In units, over all DCs. */
  products: ProductDelta[];
}

export function comparePlans(before: Plan, after: Plan): Comparison {
  const [wasOpen, isOpen] = [before, after].map(({ openDcs }) => new Set(openDcs.map(({ dc }) => dc)));
  const products = new Set([...after.assignments, ...before.assignments].map(({ product }) => product));
  return {
    costs: (['total', ...COST_PARTS] as const).map((part) => ({
      part,
      ...delta(before.costs[part], after.costs[part]),
    })),
    openedDcs: [...isOpen].filter((dc) => !wasOpen.has(dc)),
    closedDcs: [...wasOpen].filter((dc) => !isOpen.has(dc)),
    keptDcs: [...isOpen].filter((dc) => wasOpen.has(dc)),
    moves: movesBetween(before.assignments, after.assignments),
    products: [...products].map((product) => {
      const [old, now] = [figuresOf(before, product), figuresOf(after, product)];
      const deltas = PRODUCT_FIGURES.map((figure) => [figure, delta(old[figure], now[figure])]);
      return { product, ...Object.fromEntries(deltas) } as ProductDelta;
    }),
  };
}

function delta(before: number, after: number): Delta {
  return { before, after, change: after - before };
}

function figuresOf({ openDcs, assignments }: Plan, product: string): Record<ProductFigure, number> {
  const figures = { cycleStock: 0, safetyStock: 0, pipelineStock: 0, spoiledUnits: 0 };
  for (const policy of openDcs.flatMap(({ policies }) => policies)) {
    if (policy.product !== product) continue;
    figures.cycleStock += policy.orderQuantity / 2;
    figures.safetyStock += policy.safetyStock;
    figures.pipelineStock += policy.pipelineStock;
  }
  for (const each of assignments) if (each.product === product) figures.spoiledUnits += each.spoiledUnits;
  return figures;
}

function movesBetween(before: Assignment[], after: Assignment[]): Move[] {
  const [old, now] = [before, after].map(
    (list) => new Map(list.map((each) => [joinKey(each.product, each.retailer), each])),
  );
  return [...new Map([...old, ...now])].flatMap(([key, { product, retailer, dailyDemand }]) => {
    const [from, to] = [old.get(key), now.get(key)];
    if (from?.dc === to?.dc) return [];
    const costChange = (to?.cost ?? 0) - (from?.cost ?? 0);
    return [{ product, retailer, from: from?.dc ?? null, to: to?.dc ?? null, dailyDemand, costChange }];
  });
}
