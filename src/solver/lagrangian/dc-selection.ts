/** Given a lower bound on each DC's subproblem, the best choice of DCs within the limits on their number. */
import { FREE, OPEN, countDcs, type Domain } from '../tree/domain.js';

export interface Selection {
  total: number;
  /** By DC: the least that the total rises if it must open, or must close. */
  costToOpen: Float64Array;
  costToClose: Float64Array;
}

export function selectDcs(values: Float64Array, { dcs, minOpen, maxOpen }: Domain): Selection {
  const open = countDcs(dcs, OPEN);
  const free = [...dcs.keys()].filter((dc) => dcs[dc] === FREE).sort((a, b) => values[a] - values[b]);
  const paying = free.filter((dc) => values[dc] < 0).length;
  const taken = Math.min(Math.max(paying, minOpen - open), maxOpen - open);

  const lastIn = taken > 0 ? values[free[taken - 1]] : -Infinity;
  const firstOut = taken < free.length ? values[free[taken]] : Infinity;
  // A DC that is forced in may, or at the limit must, push the dearest one out; and the other way round.
  const displaced = open + taken === maxOpen ? lastIn : Math.max(0, lastIn);
  const replacement = open + taken === minOpen ? firstOut : Math.min(0, firstOut);

  const costToOpen = new Float64Array(dcs.length);
  const costToClose = new Float64Array(dcs.length);
  let total = dcs.reduce((sum, state, dc) => (state === OPEN ? sum + values[dc] : sum), 0);
  free.forEach((dc, rank) => {
    if (rank < taken) {
      total += values[dc];
      costToClose[dc] = replacement - values[dc];
    } else costToOpen[dc] = values[dc] - displaced;
  });
  return { total, costToOpen, costToClose };
}
