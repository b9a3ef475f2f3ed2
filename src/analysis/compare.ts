/** Two plans side by side. They may come from different scenarios: everything is matched by its code. */
import { COST_PARTS, type Costs, type Network, type Plan } from '../model/plan.js';
import { completePlan } from '../model/released-plan.js';
import { joinKey } from '../scenario/tables/rows.js';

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
  /** In transport, spoilage on the way, and handling. */
  costChange: number;
}

export const PRODUCT_FIGURES = [
  'cycleStock',
  'safetyStock',
  'pipelineStock',
  'spoiledUnits',
  'expiredUnits',
] as const;
type ProductFigure = (typeof PRODUCT_FIGURES)[number];
export type ProductDelta = { product: string } & Record<ProductFigure, Delta>;

export interface DcChanges {
  openedDcs: string[];
  closedDcs: string[];
  keptDcs: string[];
}

export interface Comparison extends DcChanges {
  /** The total first, then each part. */
  costs: CostDelta[];
  moves: Move[];
  /** In units, over all DCs. */
  products: ProductDelta[];
}

export function comparePlans(earlier: Plan, later: Plan): Comparison {
  const [before, after] = [earlier, later].map(completePlan);
  const [wasOpen, isOpen] = [before, after].map(({ openDcs }) => openDcs.map(({ dc }) => dc));
  const [old, now] = [before, after].map(figuresByProduct);
  return {
    costs: (['total', ...COST_PARTS] as const).map((part) => ({
      part,
      ...delta(before.costs[part], after.costs[part]),
    })),
    ...dcChanges(wasOpen, isOpen),
    moves: reassigned(before.assignments, after.assignments).map(({ product, retailer, from, to }) => ({
      product,
      retailer,
      from: from?.dc ?? null,
      to: to?.dc ?? null,
      dailyDemand: (to ?? from)?.dailyDemand ?? 0,
      costChange: (to?.cost ?? 0) - (from?.cost ?? 0),
    })),
    products: [...new Set([...now.keys(), ...old.keys()])].map((product) => {
      const deltas = PRODUCT_FIGURES.map((figure) => [
        figure,
        delta(old.get(product)?.[figure] ?? 0, now.get(product)?.[figure] ?? 0),
      ]);
      return { product, ...Object.fromEntries(deltas) } as ProductDelta;
    }),
  };
}

function delta(before: number, after: number): Delta {
  return { before, after, change: after - before };
}

export function dcChanges(before: string[], after: string[]): DcChanges {
  const [wasOpen, isOpen] = [new Set(before), new Set(after)];
  return {
    openedDcs: after.filter((dc) => !wasOpen.has(dc)),
    closedDcs: before.filter((dc) => !isOpen.has(dc)),
    keptDcs: after.filter((dc) => wasOpen.has(dc)),
  };
}

function figuresByProduct({ openDcs, assignments }: Plan): Map<string, Record<ProductFigure, number>> {
  const byProduct = new Map<string, Record<ProductFigure, number>>();
  function figuresOf(product: string): Record<ProductFigure, number> {
    const figures = byProduct.get(product) ?? {
      cycleStock: 0,
      safetyStock: 0,
      pipelineStock: 0,
      spoiledUnits: 0,
      expiredUnits: 0,
    };
    byProduct.set(product, figures);
    return figures;
  }
  for (const { product, spoiledUnits } of assignments) figuresOf(product).spoiledUnits += spoiledUnits;
  for (const policy of openDcs.flatMap(({ policies }) => policies)) {
    const figures = figuresOf(policy.product);
    figures.cycleStock += policy.orderQuantity / 2;
    figures.safetyStock += policy.safetyStock;
    figures.pipelineStock += policy.pipelineStock;
    figures.expiredUnits += policy.expiredUnits;
  }
  return byProduct;
}

/** The demands whose DC differs, each with its assignment on the sides that serve it. */
export function reassigned<Row extends Network['assignments'][number]>(
  before: Row[],
  after: Row[],
): { product: string; retailer: string; from?: Row; to?: Row }[] {
  const [old, now] = [before, after].map(
    (list) => new Map(list.map((each) => [joinKey(each.product, each.retailer), each])),
  );
  return [...new Map([...old, ...now])].flatMap(([key, { product, retailer }]) => {
    const [from, to] = [old.get(key), now.get(key)];
    return from?.dc === to?.dc ? [] : [{ product, retailer, from, to }];
  });
}
