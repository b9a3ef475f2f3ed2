/** What the search's stock costs and the evaluator's have in common: their inputs, and nothing that is worked out. */

/** Relative, for room and for throughput. */
export const CAPACITY_TOLERANCE = 1e-9;

/** What holding one product at one DC involves. */
export interface StockTerms {
  /** F̂: ordering costs F̂·D/Q a period. */
  orderWeight: number;
  /** θ·h: the weighted holding cost. */
  holding: number;
  /** z */
  safetyFactor: number;
  /** L */
  leadTime: number;
  /** σ², of the lead time. */
  leadTimeVariance: number;
  /** w·χ·λ: what decay costs for a unit that waits a period. 0 unless freshness is PRICED. */
  decay: number;
  /** w·χ: what it costs a period if one unit expires each day. 0 unless freshness is PRICED. */
  expiryWeight: number;
  /** T − τ_j: days from an order until its goods must be at a retailer. Infinity unless PRICED with a shelf life. */
  usableDays: number;
  /** b */
  unitSpace: number;
  /** Its place in the DC's `model.rooms`. */
  room: number;
}
