/** y ≤ x: only an open DC serves. There is one for every lane, so they are added as they are broken. */
import type { Formulation } from '../lp/formulation.js';
import type { Cut, Separator } from './separator.js';

function linkCut(formulation: Formulation, dc: number, item: number): Cut {
  return { family: 'LINK', columns: [formulation.open(dc), formulation.lane(dc, item)], values: [1, -1] };
}

export function linkCuts(formulation: Formulation): Separator {
  return ({ dc, items, shares, values }) =>
    Array.from(
      items.filter((item) => shares[item] > values[formulation.open(dc)]),
      (item) => linkCut(formulation, dc, item),
    );
}
