/**
 * The columns and lasting rows of the LP. The cuts supply all that is not linear.
 *
 *   min  Σ f·x + Σ c·y + Σ [ √(2F̂h)·s + z·h·t ] + Σ e + M·Σ u
 *   Σ_j y_jk + u_k = 1,   D_jl = Σ μ·y,   least ≤ Σ x ≤ most,   Σ x ≤ 1 on each site
 *
 * s stands for √D, t for the spread of lead-time demand, and e for what a full room adds to its DC's cost.
 * u leaves an item unserved at a price above the cost to beat, so the LP always has a solution and always gives duals.
 */
import { leadTimeSpread } from '../../model/stock/room.js';
import { leastRootCost, safetyCost } from '../../model/stock/stock-bound.js';
import { partOf, type Problem } from '../problem/problem.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import type { Columns, Row } from './linear-program.js';

/** The count row comes first, so that its index never changes. */
export const COUNT_ROW = 0;

export class Formulation {
  readonly columns: Columns;
  /** The columns from here on are lanes. */
  readonly firstLane: number;
  private readonly laneColumns: Int32Array[];

  /** Only plans that `base` allows and that cost less than `upper` need be covered. */
  constructor(
    readonly problem: Problem,
    readonly base: Domain,
    readonly upper: number,
    checkpoint: () => void,
  ) {
    this.firstLane = this.unserved(problem.itemCount);
    let size = this.firstLane;
    this.laneColumns = base.lanes.map((items) => {
      const columns = new Int32Array(items.length > 0 ? problem.itemCount : 0);
      for (const item of items) columns[item] = size++;
      return columns;
    });
    const filled = (value: number): Float64Array => new Float64Array(size).fill(value);
    this.columns = { cost: filled(0), lower: filled(0), upper: filled(1), unit: filled(1) };
    this.columns.cost.fill(2 * upper, this.unserved(0), this.firstLane);
    for (const dc of base.dcs.keys()) {
      checkpoint();
      this.describeDc(dc);
    }
  }

  open(dc: number): number {
    return dc * (this.problem.limitCount + 3 * this.problem.productCount);
  }

  crowding(dc: number, room: number): number {
    return this.open(dc) + 1 + room;
  }

  demand(dc: number, l: number): number {
    return this.open(dc) + this.problem.limitCount + 3 * l;
  }

  rootOfDemand(dc: number, l: number): number {
    return this.demand(dc, l) + 1;
  }

  spread(dc: number, l: number): number {
    return this.demand(dc, l) + 2;
  }

  unserved(item: number): number {
    return this.open(this.problem.dcCount) + item;
  }

  lane(dc: number, item: number): number {
    return this.laneColumns[dc][item];
  }

  lastingRows(checkpoint: () => void): Row[] {
    const { problem, base } = this;
    const ones = (columns: number[], lower: number, upper: number): Row => ({
      columns,
      values: columns.map(() => 1),
      lower,
      upper,
    });
    const servers = Array.from(base.soleDc, (_, item) => [this.unserved(item)]);
    const demandRows = base.lanes.flatMap((items, dc) => {
      checkpoint();
      for (const item of items) servers[item].push(this.lane(dc, item));
      return problem.stock[dc].map((_, l): Row => {
        const served = items.filter((item) => partOf(problem, item, l) >= 0);
        return {
          columns: [this.demand(dc, l), ...served.map((item) => this.lane(dc, item))],
          values: [-1, ...Array.from(served, (item) => problem.mean[partOf(problem, item, l)])],
          lower: 0,
          upper: 0,
        };
      });
    });
    const count = ones(
      [...base.dcs.keys()].map((dc) => this.open(dc)),
      0,
      problem.dcCount,
    );
    return [
      count,
      ...problem.sites.map((site) =>
        ones(
          site.map((dc) => this.open(dc)),
          0,
          1,
        ),
      ),
      ...servers.map((columns) => ones(columns, 1, 1)),
      ...demandRows.filter((row) => row.columns.length > 1),
    ];
  }

  /** Writes a domain within `base` into the columns' bounds. */
  restrictTo({ dcs, lanes }: Domain): void {
    const { lower, upper } = this.columns;
    upper.fill(0, this.firstLane);
    dcs.forEach((state, dc) => {
      lower[this.open(dc)] = Number(state === OPEN);
      upper[this.open(dc)] = Number(state !== CLOSED);
      for (const item of lanes[dc]) upper[this.lane(dc, item)] = 1;
    });
  }

  private describeDc(dc: number): void {
    const { problem, columns } = this;
    const describe = (column: number, cost: number, most: number, unit: number): void => {
      columns.cost[column] = cost;
      columns.upper[column] = most * (1 + 1e-9);
      columns.unit[column] = unit || 1;
    };
    const demand = new Float64Array(problem.productCount);
    const stdDevs = new Float64Array(problem.productCount);
    for (const item of this.base.lanes[dc]) {
      columns.cost[this.lane(dc, item)] = problem.laneCost[dc][item];
      for (let part = item * problem.width; part < (item + 1) * problem.width; part++) {
        demand[problem.product[part]] += problem.mean[part];
        stdDevs[problem.product[part]] += problem.stdDev[part];
      }
    }
    columns.cost[this.open(dc)] = problem.fixedCost[dc];
    for (let room = 0; room < problem.limitCount - 1; room++)
      describe(this.crowding(dc, room), 1, this.upper, this.upper / 100);
    problem.stock[dc].forEach((terms, l) => {
      // Twice the most that it can be, since rounding may leave a correlation a little above 1.
      const spread = 2 * leadTimeSpread(terms, demand[l], stdDevs[l] ** 2);
      describe(this.demand(dc, l), 0, demand[l], demand[l] / 10);
      describe(
        this.rootOfDemand(dc, l),
        leastRootCost(terms, 0),
        Math.sqrt(demand[l]),
        Math.sqrt(demand[l] / 10),
      );
      describe(this.spread(dc, l), safetyCost(terms, 0), spread, spread / 30);
    });
  }
}
