/** Where the ascent of the Lagrangian dual begins: at the root from a plan, and at a child from its parent. */
import { countRows, siteRows, type DcRow } from '../problem/dc-rows.js';
import { itemsOfProduct, type Problem } from '../problem/problem.js';
import { ServingCost } from '../problem/serving-cost.js';
import { itemsByDc, type Solution } from '../problem/solution.js';
import { EMPTY, type Column, type Pricer } from '../subproblem/pricer.js';
import { CLOSED, keepItems, type Domain } from '../tree/domain.js';
import { PROOF, STEP } from '../tuning.js';
import { firstMultipliers } from './first-multipliers.js';
import type { Mixed } from './mix.js';
import { pricesAt, type Multipliers } from './multipliers.js';
import type { Scale } from './scaling.js';

/** Plain data, so that it can be sent to another thread. */
export interface DualStart {
  multipliers: Multipliers;
  /** The two rows on the number of DCs come first, and the cuts last. */
  rows: DcRow[];
  cutCount: number;
  scale: Scale;
  stepSize: number;
  /** How much more precisely than usual the steps solve their subproblems. */
  precision: number;
  /** Nodes for each subproblem in the next proof. */
  proofEffort: number;
  /** What the last few branches on the way here added to the bound, as a running mean. */
  branchingGain: number;
  /** By DC. */
  open: Float64Array;
  /** By DC, then block. */
  columns: Mixed[][][];
}

export function firstStart(
  problem: Problem,
  domain: Domain,
  pricer: Pricer,
  plan: Solution | null,
  cost: number,
): DualStart {
  const { dcCount, limitCount, splitsByProduct } = problem;
  const sets = plan ? itemsByDc(plan) : [];
  const { items, scale } = firstMultipliers(problem, domain, plan, sets, cost);
  const rows = [...countRows(dcCount, 0, Infinity), ...siteRows(problem), ...domain.capacityRows];
  const multipliers = {
    items,
    limits: new Float64Array(splitsByProduct ? dcCount * limitCount : 0),
    rows: new Float64Array(rows.length),
  };
  const open = plan ? Float64Array.from(plan.open) : new Float64Array(dcCount);
  const servingCost = new ServingCost(problem);
  const columns = domain.lanes.map((_, dc) => {
    const prices = pricesAt(problem, multipliers, dc);
    if (prices && open[dc] && servingCost.total(dc, sets[dc]) < Infinity)
      prices.set(servingCost.stock.prices);
    return Array.from({ length: problem.blockCount }, (_, block) => {
      if (!open[dc]) return [];
      const column = pricer.columnOf(
        dc,
        block,
        prices,
        prices ? itemsOfProduct(problem, sets[dc], block) : sets[dc],
      );
      return column ? [{ column, share: 1 }] : [];
    });
  });
  return {
    multipliers,
    rows,
    cutCount: 0,
    scale,
    stepSize: STEP.first,
    precision: 1,
    proofEffort: PROOF.firstEffort / Math.sqrt(problem.width),
    branchingGain: cost,
    open,
    columns,
  };
}

/**
 * The columns, made to suit a narrower domain: an item that a DC has lost is taken out, and one that it must serve
 * is put in. A block that is left with none gets a stand-in at a prohibitive cost, which no bound relies on.
 */
export function suitColumns(
  problem: Problem,
  { columns, multipliers }: Pick<DualStart, 'columns' | 'multipliers'>,
  domain: Domain,
  pricer: Pricer,
  prohibitive: number,
): Mixed[][][] {
  const { soleDc } = domain;
  const allowedAt = new Int32Array(soleDc.length).fill(-1);
  return columns.map((blocks, dc) => {
    if (domain.dcs[dc] === CLOSED) return [];
    const lanes = domain.lanes[dc];
    for (let n = 0; n < lanes.length; n++) allowedAt[lanes[n]] = dc;
    const allForced = keepItems(lanes, (item) => soleDc[item] === dc);
    const prices = pricesAt(problem, multipliers, dc);
    return blocks.map((list, block) => {
      const forced = prices ? itemsOfProduct(problem, allForced, block) : allForced;
      const suited: Mixed[] = [];
      for (const { column, share } of list) {
        const items = suitItems(column.items, forced, dc, soleDc, allowedAt);
        const result = items === column.items ? column : pricer.columnOf(dc, block, prices, items);
        if (!result) continue;
        const twin = suited.find((other) => result.items.length === 0 && other.column.items.length === 0);
        if (twin) twin.share += share;
        else suited.push({ column: result, share });
      }
      if (forced.length === 0 && suited.every(({ column }) => column.items.length > 0))
        suited.push({ column: EMPTY, share: 0 });
      if (suited.length === 0) {
        const standIn: Column = { ...EMPTY, items: forced, cost: prohibitive };
        suited.push({ column: pricer.columnOf(dc, block, prices, forced) ?? standIn, share: 0 });
      }
      const missing = suited.reduce((left, { share }) => left - share, 1);
      if (missing > 1e-9) suited.reduce((a, b) => (b.share > a.share ? b : a)).share += missing;
      return suited;
    });
  });
}

/** The same array where it needs no change. */
function suitItems(
  items: Int32Array,
  forced: Int32Array,
  dc: number,
  soleDc: Int32Array,
  allowedAt: Int32Array,
): Int32Array {
  let optional = 0;
  let present = 0;
  for (let n = 0; n < items.length; n++) {
    if (soleDc[items[n]] === dc) present++;
    else if (allowedAt[items[n]] === dc) optional++;
  }
  if (present === forced.length && present + optional === items.length) return items;
  const suited = new Int32Array(forced.length + optional);
  suited.set(forced);
  for (let n = 0, size = forced.length; n < items.length; n++)
    if (allowedAt[items[n]] === dc && soleDc[items[n]] !== dc) suited[size++] = items[n];
  return suited.sort();
}
