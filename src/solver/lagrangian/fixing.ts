/** Reduced-cost fixing: a DC or lane goes where using it would lift the Lagrangian bound to the cutoff. */
import type { SearchContext } from '../run/context.js';
import type { Pricer } from '../subproblem/pricer.js';
import { CLOSED, FREE, OPEN, keepItems, restrict, type Domain } from '../tree/domain.js';
import { pricesAt, type Multipliers } from './multipliers.js';

export interface DualValue {
  multipliers: Multipliers;
  bound: number;
  /** By DC: a lower bound on its subproblem, and that with what opening it adds. */
  subproblems: Float64Array;
  values: Float64Array;
}

export function fixByReducedCost(
  { problem, goal }: SearchContext,
  domain: Domain,
  { multipliers, bound, subproblems, values }: DualValue,
  pricer: Pricer,
): Domain | null {
  const { soleDc } = domain;
  const dcs = domain.dcs.map((state, dc) => {
    if (state !== FREE || !goal.discards(bound + Math.abs(values[dc]))) return state;
    return values[dc] > 0 ? CLOSED : OPEN;
  });
  const entryCosts = new Float64Array(soleDc.length);
  const lanes = domain.lanes.map((items, dc) => {
    if (dcs[dc] === CLOSED) return items;
    const prices = pricesAt(problem, multipliers, dc);
    pricer.entryCosts(
      { dc, lanes: items, soleDc, multipliers: multipliers.items, prices },
      subproblems[dc],
      entryCosts,
    );
    const ifOpen = domain.dcs[dc] === FREE ? bound + Math.max(0, values[dc]) : bound;
    return keepItems(items, (item) => soleDc[item] === dc || !goal.discards(ifOpen + entryCosts[item]));
  });
  return restrict(domain, { dcs, lanes });
}
