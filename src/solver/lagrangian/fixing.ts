/** Reduced-cost fixing: a DC or lane goes where using it would lift the Lagrangian bound to the cutoff. */
import type { Goal } from '../run/goal.js';
import { CLOSED, FREE, OPEN, keepItems, restrict, type Domain } from '../tree/domain.js';
import type { Bundle } from './bundle.js';
import type { DualFunction, DualValue } from './dual-function.js';

export function fixByReducedCost(
  domain: Domain,
  dual: DualValue,
  goal: Goal,
  dualFunction: DualFunction,
  bundle: Bundle,
  probe: boolean,
): Domain | null {
  const { costToOpen, costToClose } = dual.selection;
  const dcs = domain.dcs.map((state, dc) => {
    if (state !== FREE) return state;
    if (goal.discards(dual.bound + costToOpen[dc])) return CLOSED;
    return goal.discards(dual.bound + costToClose[dc]) ? OPEN : FREE;
  });
  const entryCosts = new Float64Array(domain.soleDc.length);
  const soleDc = domain.soleDc.slice();
  const lanes = domain.lanes.map((items, dc) => {
    if (dcs[dc] === CLOSED) return items;
    const ifOpen = dual.bound + costToOpen[dc];
    const request = dualFunction.request(domain, bundle, dual.multipliers, dc, 0);
    dualFunction.pricer.entryCosts(request, entryCosts);
    return keepItems(items, (item) => {
      if (soleDc[item] === dc) return true;
      if (goal.discards(ifOpen + entryCosts[item])) return false;
      if (!probe || request.guess?.items.includes(item)) return true;
      const room = goal.cutoff - ifOpen;
      soleDc[item] = dc;
      const { bound } = dualFunction.pricer.price({
        ...request,
        soleDc,
        cutoff: dual.values[dc] + 1.01 * room,
        tolerance: 0.005 * room,
        effort: 10,
      });
      soleDc[item] = domain.soleDc[item];
      return !goal.discards(ifOpen + bound - dual.values[dc]);
    });
  });
  return restrict(domain, { dcs, lanes });
}
