/**
 * Lifted cover cuts on the DCs, from a row that says how much capacity must open (Gu, Nemhauser and Savelsbergh).
 *
 * With z = 1 − x, the row is a knapsack: Σ capacity·z ≤ what can be spared. The DCs that the point closes are held
 * closed, and a minimal cover is taken among the fractional ones. Every other DC is then lifted in exactly, one
 * after another, so the cut holds for all of the domain. Its coefficients are whole, which keeps that cheap.
 */
import { activityOf, type DcRow } from '../problem/dc-rows.js';
import { CLOSED, FREE, type Domain } from '../tree/domain.js';
import { DUAL, TREE } from '../tuning.js';

/** Keeps rounding from making a set that just has the capacity look too small. */
const MARGIN = 1e-12;

/** The cuts that the point breaks. */
export function liftedCovers(row: DcRow, { dcs }: Domain, open: Float64Array): DcRow[] {
  const weight = row.coefficients;
  const free = [...dcs.keys()].filter((dc) => dcs[dc] === FREE && weight[dc] > 0);
  const available = dcs.reduce((sum, state, dc) => (state === CLOSED ? sum : sum + weight[dc]), 0);
  const spare = available * (1 + MARGIN) - row.least;
  const mostClosedFirst = free.toSorted((a, b) => open[a] - open[b] || weight[b] - weight[a]);
  const cheapestFirst = free.toSorted((a, b) => open[a] / weight[a] - open[b] / weight[b]);
  const cuts: DcRow[] = [];
  for (const order of [mostClosedFirst, cheapestFirst]) {
    for (const heldBelow of [TREE.fractional, 0.5]) {
      const cut = liftedCover(weight, spare, order, open, heldBelow);
      if (!cut || activityOf(cut, open) > cut.least - DUAL.leastViolation) continue;
      const isSame = ({ coefficients }: DcRow): boolean =>
        coefficients.every((value, dc) => value === cut.coefficients[dc]);
      if (!cuts.some(isSame)) cuts.push(cut);
    }
  }
  return cuts;
}

function liftedCover(
  weight: Float64Array,
  spare: number,
  order: number[],
  open: Float64Array,
  heldBelow: number,
): DcRow | null {
  let excess = -spare;
  const taken: number[] = [];
  for (let n = 0; n < order.length && excess <= 0; n++) excess += weight[(taken[n] = order[n])];
  if (excess <= 0 || taken.length === 0) return null;
  const last = taken[taken.length - 1];
  const held = taken.filter((dc) => dc !== last && open[dc] < heldBelow);
  const cover = taken.reverse().filter((dc) => {
    if (held.includes(dc)) return false;
    if (weight[dc] >= excess) return true;
    excess -= weight[dc];
    return false;
  });

  const coefficients = new Float64Array(weight.length);
  /** By value of the left side: the least weight that reaches it. */
  let leastWeight = [0];
  const include = (dc: number, coefficient: number): void => {
    coefficients[dc] = coefficient;
    const before = leastWeight;
    leastWeight = Array.from({ length: before.length + coefficient }, (_, value) =>
      Math.min(before[value] ?? Infinity, before[Math.max(0, value - coefficient)] + weight[dc]),
    );
  };
  const mostWithin = (room: number): number => leastWeight.findLastIndex((least) => least <= room);

  let room = held.reduce((left, dc) => left - weight[dc], spare);
  for (const dc of cover) include(dc, 1);
  let most = mostWithin(room);
  const others = order.filter((dc) => !held.includes(dc) && !cover.includes(dc));
  const early = others.filter((dc) => open[dc] < 1 - TREE.fractional && weight[dc] <= room);
  const liftUp = (dc: number): void => include(dc, most - Math.max(0, mostWithin(room - weight[dc])));
  early.forEach(liftUp);
  for (const dc of held.reverse()) {
    room += weight[dc];
    const coefficient = mostWithin(room) - most;
    include(dc, coefficient);
    most += coefficient;
  }
  others.filter((dc) => !early.includes(dc)).forEach(liftUp);
  return { coefficients, least: coefficients.reduce((sum, value) => sum + value, -most) };
}
