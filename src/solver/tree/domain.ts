/** The plans that a node of the tree still allows. Domains never change, so nodes share their arrays. */
import { capacityRows, type DcRow } from '../problem/dc-rows.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/solution.js';

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

export interface Restrictions {
  /** FREE, OPEN or CLOSED. */
  dcs: Uint8Array;
  /** By DC: the items that it may serve, in rising order. */
  lanes: Int32Array[];
  minOpen: number;
  maxOpen: number;
  /** Of each of these lists of DCs, one opens at the most. */
  sites: number[][];
  /** What the open DCs must hold between them. */
  capacityRows: DcRow[];
}

export interface Domain extends Restrictions {
  /** By item: its DC where only one is left, else -1. */
  soleDc: Int32Array;
}

const STATES = { CANDIDATE: FREE, OPEN, CLOSED };
const NO_LANES = new Int32Array(0);

export function rootDomain(problem: Problem): Domain | null {
  const { model, laneCost, itemCount, hasDummy, sites } = problem;
  const { dcs, settings } = model.book;
  const items = Int32Array.from({ length: itemCount }, (_, item) => item);
  return propagate(itemCount, {
    dcs: Uint8Array.from(laneCost, (_, dc) => STATES[dcs[dc]?.status ?? 'OPEN']),
    lanes: laneCost.map((costs) => keepItems(items, (item) => costs[item] < Infinity)),
    minOpen: settings.minOpenDcs + Number(hasDummy),
    maxOpen: (settings.maxOpenDcs ?? Infinity) + Number(hasDummy),
    sites,
    capacityRows: capacityRows(problem),
  });
}

/** The same array where all are kept. */
export function keepItems(items: Int32Array, keep: (item: number) => boolean): Int32Array {
  const kept = new Int32Array(items.length);
  let count = 0;
  for (let n = 0; n < items.length; n++) if (keep(items[n])) kept[count++] = items[n];
  return count === items.length ? items : kept.slice(0, count);
}

export function countDcs(dcs: Uint8Array, state: number): number {
  return dcs.reduce((count, value) => count + Number(value === state), 0);
}

/** Whether the rules on DCs and on their number allow exactly these to be open. */
export function allowsDcs({ dcs, minOpen, maxOpen }: Domain, open: Uint8Array): boolean {
  const count = open.reduce((sum, isOpen) => sum + isOpen, 0);
  return (
    count >= minOpen && count <= maxOpen && dcs.every((state, dc) => state !== (open[dc] ? CLOSED : OPEN))
  );
}

/** Null where the changes leave no plan. */
export function restrict(domain: Domain, changes: Partial<Restrictions>): Domain | null {
  return propagate(domain.soleDc.length, { ...domain, ...changes });
}

/** The one plan of a domain that has no choice left. */
export function onlySolution({ dcs, soleDc }: Domain): Solution | null {
  if (dcs.includes(FREE) || soleDc.includes(-1)) return null;
  return { open: dcs.map((state) => Number(state === OPEN)), dcOf: soleDc };
}

function propagate(itemCount: number, restrictions: Restrictions): Domain | null {
  const { minOpen, maxOpen, sites, capacityRows: rows } = restrictions;
  const dcs = restrictions.dcs.slice();
  for (;;) {
    const lanes = restrictions.lanes.map((items, dc) => (dcs[dc] === CLOSED ? NO_LANES : items));
    const soleDc = new Int32Array(itemCount).fill(-2);
    lanes.forEach((items, dc) => {
      for (let n = 0; n < items.length; n++) soleDc[items[n]] = soleDc[items[n]] === -2 ? dc : -1;
    });
    if (soleDc.includes(-2)) return null;
    for (const dc of soleDc) if (dc >= 0) dcs[dc] = OPEN;
    const rivals = sites.flatMap((site) => {
      const taken = site.find((dc) => dcs[dc] === OPEN);
      return taken === undefined ? [] : site.filter((dc) => dc !== taken && dcs[dc] !== CLOSED);
    });
    if (rivals.some((dc) => dcs[dc] === OPEN)) return null;
    for (const dc of rivals) dcs[dc] = CLOSED;
    if (rivals.length > 0) continue;

    const open = countDcs(dcs, OPEN);
    const free = countDcs(dcs, FREE);
    if (minOpen > maxOpen || open > maxOpen || open + free < minOpen) return null;
    if (rows.some((row) => mostCapacity(row, dcs, maxOpen - open) < row.least)) return null;
    if (free === 0 || (open < maxOpen && open + free > minOpen))
      return { dcs, lanes, minOpen, maxOpen, sites, capacityRows: rows, soleDc };
    for (const dc of dcs.keys()) if (dcs[dc] === FREE) dcs[dc] = open === maxOpen ? CLOSED : OPEN;
  }
}

/** Of the open DCs, and the largest `more` of the free ones. */
function mostCapacity({ coefficients }: DcRow, dcs: Uint8Array, more: number): number {
  const free = coefficients.filter((_, dc) => dcs[dc] === FREE).sort();
  const open = coefficients.reduce((sum, capacity, dc) => (dcs[dc] === OPEN ? sum + capacity : sum), 0);
  return free.subarray(Math.max(0, free.length - more)).reduce((sum, capacity) => sum + capacity, open);
}
