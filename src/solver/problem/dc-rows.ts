/** Linear rules on which DCs open. The dual prices them, and the LP has them as rows. */
import { leastSpacePerUnit, withTolerance } from '../../model/stock/room.js';
import type { Problem } from './problem.js';

/** Σ coefficients·x ≥ least */
export interface DcRow {
  /** By DC. */
  coefficients: Float64Array;
  least: number;
}

export function countRows(dcCount: number, minOpen: number, maxOpen: number): DcRow[] {
  return [
    { coefficients: new Float64Array(dcCount).fill(1), least: minOpen },
    { coefficients: new Float64Array(dcCount).fill(-1), least: -Math.min(dcCount, maxOpen) },
  ];
}

export function siteRows({ sites, dcCount }: Problem): DcRow[] {
  return sites.map((site) => {
    const coefficients = new Float64Array(dcCount);
    for (const dc of site) coefficients[dc] = -1;
    return { coefficients, least: -1 };
  });
}

/** The open DCs have the room, and the throughput, for all the demand that must be served. */
export function capacityRows(problem: Problem): DcRow[] {
  const { stock, capacities, limitCount, laneCost, hasDummy, width, product, mean } = problem;
  const dcs = problem.model.book.dcs.map((_, dc) => dc);
  const demand = new Float64Array(problem.productCount);
  for (let part = 0; part < mean.length; part++) {
    if (!hasDummy || laneCost[dcs.length][Math.floor(part / width)] === Infinity)
      demand[product[part]] += mean[part];
  }

  /** A DC where products take more than the least that they can counts as that much smaller. */
  function row(spacePerUnit: (dc: number, l: number) => number, capacityOf: (dc: number) => number): DcRow[] {
    if (dcs.every((dc) => capacityOf(dc) === Infinity)) return [];
    const perUnit = demand.map((_, l) => Math.min(...dcs.map((dc) => spacePerUnit(dc, l))));
    const least = demand.reduce((sum, units, l) => sum + units * perUnit[l], 0);
    if (least === 0) return [];
    const coefficients = new Float64Array(problem.dcCount);
    for (const dc of dcs) {
      const bulk = perUnit.reduce(
        (ratio, space, l) => (space * demand[l] > 0 ? Math.min(ratio, spacePerUnit(dc, l) / space) : ratio),
        Infinity,
      );
      coefficients[dc] = Math.min(least, withTolerance(withTolerance(capacityOf(dc))) / bulk);
    }
    return [{ coefficients, least }];
  }
  const roomsOf = (dc: number): number =>
    [...new Set(stock[dc].map(({ room }) => room))].reduce((sum, room) => sum + capacities[dc][room], 0);
  return [
    ...row((dc, l) => leastSpacePerUnit(stock[dc][l]), roomsOf),
    ...row(
      (dc, l) => stock[dc][l].unitSpace,
      (dc) => capacities[dc][limitCount - 1],
    ),
  ];
}

export function activityOf({ coefficients }: DcRow, open: ArrayLike<number>): number {
  let activity = 0;
  for (let dc = 0; dc < coefficients.length; dc++) activity += coefficients[dc] * open[dc];
  return activity;
}
