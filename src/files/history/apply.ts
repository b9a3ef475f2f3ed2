import type { Estimate } from '../../analysis/estimation/types.js';
import type { SizeLimits } from '../../scenario/checks/size.js';
import { overlay } from '../../scenario/edits/overlay.js';
import { quote } from '../../scenario/messages/problems.js';
import { rowKey } from '../../scenario/tables/rows.js';
import type { Scenario } from '../../scenario/types.js';
import { listCodes } from '../../scenario/messages/wording.js';
import { Report, type FileWarning } from '../report.js';

/** Lays an estimate of the scenario's own products and retailers over it. */
export function applyEstimate(
  base: Scenario,
  { demand, correlations }: Pick<Estimate, 'demand' | 'correlations'>,
  limits?: SizeLimits,
): { scenario: Scenario; warnings: FileWarning[] } {
  const report = new Report();
  const estimated = new Set(demand.map((row) => rowKey('demand', row)));
  for (const { product } of correlations) {
    const others = base.demand.filter(
      (row) => row.product === product && !estimated.has(rowKey('demand', row)),
    );
    if (others.length === 0) continue;
    const retailers = listCodes(others.map(({ retailer }) => retailer));
    report.warn(
      {},
      `${quote(product)}: The history has no sales at ${retailers}. Their demand stays, and is now independent.`,
    );
  }
  return { scenario: overlay(base, { demand, correlations }, limits), warnings: report.warnings };
}
