import { quote } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';
import { listCodes } from '../scenario/messages/wording.js';

/** A matrix holds variances as well. Correlations that replace it can leave retailers without safety stock. */
export function lostVariances(before: Scenario, after: Scenario): string[] {
  return before.correlations.flatMap(({ product, retailers, covariance }) => {
    if (!retailers || !covariance) return [];
    if (after.correlations.some((entry) => entry.product === product && entry.covariance)) return [];
    const varied = new Set(retailers.filter((_, at) => covariance[at][at] > 0));
    const steady = after.demand.filter(
      (row) => row.product === product && !row.stdDev && varied.has(row.retailer),
    );
    if (steady.length === 0) return [];
    const codes = listCodes(steady.map(({ retailer }) => retailer));
    return `The matrix of ${quote(product)} is gone, and with it the variance of ${codes}. Give stdDev in the demand.`;
  });
}
