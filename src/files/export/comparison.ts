import { comparePlans, PRODUCT_FIGURES } from '../../analysis/compare.js';
import type { Plan } from '../../model/plan.js';
import { tableOf, type OutputTable } from './table.js';

export function comparisonTables(before: Plan, after: Plan): OutputTable[] {
  const { costs, openedDcs, closedDcs, keptDcs, moves, products } = comparePlans(before, after);
  const dcs = Object.entries({ OPENED: openedDcs, CLOSED: closedDcs, KEPT: keptDcs }).flatMap(
    ([change, codes]) => codes.map((dc) => ({ dc, change })),
  );
  const stock = products.flatMap((row) =>
    PRODUCT_FIGURES.map((figure) => ({ product: row.product, figure, ...row[figure] })),
  );
  return [
    tableOf('costs', costs, ['part', 'before', 'after', 'change']),
    tableOf('dcs', dcs, ['dc', 'change']),
    tableOf('moves', moves, ['product', 'retailer', 'from', 'to', 'dailyDemand', 'costChange']),
    tableOf('stock', stock, ['product', 'figure', 'before', 'after', 'change']),
  ];
}
