import { comparePlans, type DcChanges, PRODUCT_FIGURES } from '../../analysis/compare.js';
import type { Plan } from '../../model/plan.js';
import { tableOf, type OutputTable } from './table.js';

export function comparisonTables(before: Plan, after: Plan): OutputTable[] {
  const { costs, moves, products, ...dcs } = comparePlans(before, after);
  const stock = products.flatMap((row) =>
    PRODUCT_FIGURES.map((figure) => ({ product: row.product, figure, ...row[figure] })),
  );
  return [
    tableOf(
      'costs',
      costs.map((row) => ({ ...row, currencyBefore: before.currency, currencyAfter: after.currency })),
      ['part', 'before', 'after', 'change', 'currencyBefore', 'currencyAfter'],
    ),
    dcChangeTable('dcs', dcs),
    tableOf('moves', moves, ['product', 'retailer', 'from', 'to', 'dailyDemand', 'costChange']),
    tableOf('stock', stock, ['product', 'figure', 'before', 'after', 'change']),
  ];
}

export function dcChangeTable(name: string, { openedDcs, closedDcs, keptDcs }: DcChanges): OutputTable {
  const rows = Object.entries({ OPENED: openedDcs, CLOSED: closedDcs, KEPT: keptDcs }).flatMap(
    ([change, codes]) => codes.map((dc) => ({ dc, change })),
  );
  return tableOf(name, rows, ['dc', 'change']);
}
