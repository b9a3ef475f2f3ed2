/** Reduced-cost fixing: a DC or lane goes where using it would lift the Lagrangian bound to the cutoff. */
import type { Goal } from '../run/goal.js';
import type { Pricer } from '../subproblem/pricer.js';
import { CLOSED, FREE, OPEN, keepItems, restrict, type Domain } from '../tree/domain.js';
import type { Selection } from './dc-selection.js';

export interface DualValue {
  multipliers: Float64Array;
  bound: number;
  /** By DC: a lower bound on its subproblem. */
  values: Float64Array;
  selection: Selection;
}

export function fixByReducedCost(domain: Domain, dual: DualValue, goal: Goal, pricer: Pricer): Domain | null {
  const { soleDc } = domain;
  const { costToOpen, costToClose } = dual.selection;
  const dcs = domain.dcs.map((state, dc) => {
    if (state !== FREE) return state;
    if (goal.discards(dual.bound + costToOpen[dc])) return CLOSED;
    return goal.discards(dual.bound + costToClose[dc]) ? OPEN : FREE;
  });
  const entryCosts = new Float64Array(soleDc.length);
  const lanes = domain.lanes.map((items, dc) => {
    if (dcs[dc] === CLOSED) return items;
    pricer.candidates.entryCosts({ dc, lanes: items, soleDc, multipliers: dual.multipliers }, entryCosts);
    const ifOpen = dual.bound + costToOpen[dc];
    return keepItems(items, (item) => soleDc[item] === dc || !goal.discards(ifOpen + entryCosts[item]));
  });
  return restrict(domain, { dcs, lanes });
}
