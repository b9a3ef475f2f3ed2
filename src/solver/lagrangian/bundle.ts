/**
 * The master problem of a proximal bundle method, with a separate model for each block.
 *
 * Each DC is open by a weight x, and each of its blocks mixes the columns found so far. With r the residuals of the
 * priced rows, the master solves  min  cost + centre·r + ½ r'Tr,  whose gradient is given by the multipliers of
 * proximal-term.ts. Block coordinate descent does that: pairwise Frank–Wolfe steps move a block's share from its worst
 * column to its best, and an exact line search then moves the DC's weight.
 */
import type { DcRow } from '../problem/dc-rows.js';
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Monitor } from '../run/monitor.js';
import type { Column } from '../subproblem/pricer.js';
import { CLOSED, FREE, OPEN, type Domain } from '../tree/domain.js';
import { BUNDLE } from '../tuning.js';
import { Block, Entry, distanceBetween, type Mixed } from './mix.js';
import { constantOf, openingValue, type Multipliers } from './multipliers.js';
import { ProximalTerm } from './proximal-term.js';
import type { Scaling } from './scaling.js';

export class Bundle {
  /** By DC. */
  readonly open: Float64Array;
  readonly blocks: Block[][];

  private readonly term: ProximalTerm;
  /** The DCs that are not closed. */
  private readonly dcs: number[] = [];
  /** Scratch, all 0 between uses: a DC's mix by item and by limit. */
  private readonly shares: Float64Array;
  private readonly excess: Float64Array;
  /** The Lagrangian of the mix, at the multipliers that `modelValue` was last given. */
  private mixedValue = NaN;
  private stepSize = NaN;

  /** `columns` is by DC, then block. They must be allowed by the domain, and only a closed DC's may be none. */
  constructor(
    private readonly problem: Problem,
    private readonly domain: Domain,
    private readonly rows: DcRow[],
    private readonly scaling: Scaling,
    { open, columns }: { open: Float64Array; columns: Mixed[][][] },
    private readonly monitor: Monitor,
  ) {
    const { limitCount, splitsByProduct, stock } = problem;
    this.term = new ProximalTerm(scaling.scalesFor(rows), rows);
    this.shares = scaling.scratch;
    this.excess = new Float64Array(limitCount);
    this.open = open.map((weight, dc) =>
      domain.dcs[dc] === FREE ? weight : Number(domain.dcs[dc] === OPEN),
    );
    this.blocks = columns.map((ofDc, dc) => {
      if (domain.dcs[dc] === CLOSED) return [];
      this.dcs.push(dc);
      return ofDc.map(
        (list, l) =>
          new Block(
            list.map(({ column, share }) => new Entry(column, share)),
            splitsByProduct ? dc * limitCount + stock[dc][l].room : -1,
            splitsByProduct ? (dc + 1) * limitCount - 1 : -1,
          ),
      );
    });
  }

  /** Where `solve` left them. */
  get multipliers(): Multipliers {
    return this.term.multipliers;
  }

  openingValue(dc: number, multipliers: Multipliers): number {
    return openingValue(this.problem, this.scaling.capacities, multipliers, this.rows, dc);
  }

  add(dc: number, block: number, column: Column): void {
    this.blocks[dc][block].entries.push(new Entry(column, 0));
  }

  /** The dual function as the known columns have it, which is never below the true one. */
  modelValue(multipliers: Multipliers): number {
    let value = (this.mixedValue = constantOf(multipliers, this.rows));
    for (let n = 0; n < this.dcs.length; n++) {
      const dc = this.dcs[n];
      const blocks = this.blocks[dc];
      let best = this.openingValue(dc, multipliers);
      let mixed = best;
      for (let block = 0; block < blocks.length; block++) {
        const { entries } = blocks[block];
        best += blocks[block].revalue(multipliers).value;
        for (let entry = 0; entry < entries.length; entry++)
          mixed += entries[entry].share * entries[entry].value;
      }
      value += this.domain.dcs[dc] === OPEN ? best : Math.min(0, best);
      this.mixedValue += this.open[dc] * mixed;
    }
    return value;
  }

  /** Sets the multipliers, and returns an upper estimate of what they gain over the centre's value. */
  solve(centre: Multipliers, centreValue: number, stepSize: number): number {
    const { dcs } = this;
    this.stepSize = stepSize;
    this.term.reset(centre, stepSize);
    for (let n = 0; n < dcs.length; n++) if (this.open[dcs[n]] > 0) this.widen(dcs[n], this.open[dcs[n]]);
    for (let round = 0; round < BUNDLE.mostRounds; round++) {
      for (let sweep = 0; sweep < 3; sweep++)
        for (let n = 0; n < dcs.length; n++) this.improve(dcs[n], sweep === 0);
      const error = -this.modelValue(this.multipliers) + this.mixedValue;
      if (error <= BUNDLE.accuracy * (this.mixedValue - centreValue)) break;
      this.monitor.checkpoint();
    }
    this.dropIdle();
    return this.mixedValue - centreValue;
  }

  /** A copy, by DC and then block. */
  columns(): Mixed[][][] {
    return this.blocks.map((blocks) =>
      blocks.map(({ entries }) => entries.map(({ column, share }) => ({ column, share }))),
    );
  }

  point(): FractionalPoint {
    const { shares } = this;
    const lanes: FractionalPoint['lanes'] = [];
    for (const dc of this.dcs) {
      if (this.open[dc] === 0) continue;
      for (const { entries } of this.blocks[dc]) {
        for (const { column, share } of entries) addShare(shares, column.items, share);
        for (const { column } of entries) {
          for (let n = 0; n < column.items.length; n++) {
            const item = column.items[n];
            if (shares[item] > 0) lanes.push({ dc, item, share: this.open[dc] * shares[item] });
            shares[item] = 0;
          }
        }
      }
    }
    return { open: this.open.slice(), lanes };
  }

  private improve(dc: number, withIdle: boolean): void {
    const blocks = this.blocks[dc];
    const weight = this.open[dc];
    if (weight === 0 && !withIdle) return;
    let value = 0;
    for (let n = 0; n < blocks.length; n++)
      value += weight > 0 ? this.improveBlock(blocks[n], weight, withIdle) : this.takeBest(blocks[n]);
    if (this.domain.dcs[dc] !== FREE) return;
    value += this.openingValue(dc, this.multipliers);
    if ((weight < 1 || value > 0) && (weight > 0 || value < 0)) this.moveWeight(dc);
  }

  private takeBest(block: Block): number {
    const best = block.revalue(this.multipliers);
    for (let n = 0; n < block.entries.length; n++) block.entries[n].share = 0;
    best.share = 1;
    this.monitor.work += block.entries.length * (0.2 + best.column.items.length / 20);
    return best.value;
  }

  /** Returns about the block's value. */
  private improveBlock(block: Block, weight: number, withIdle: boolean): number {
    const { term, multipliers } = this;
    const { entries, room, throughput } = block;
    let value = 0;
    for (let step = 0; step < BUNDLE.stepsPerBlock; step++) {
      let best: Entry | null = null;
      let worst: Entry | null = null;
      value = 0;
      for (let n = 0; n < entries.length; n++) {
        const entry = entries[n];
        if (!withIdle && entry.share === 0) continue;
        if (!withIdle && entry.share === 1) return entry.value;
        entry.value = block.valueOf(entry.column, multipliers);
        value += entry.share * entry.value;
        this.monitor.work += 0.2 + entry.column.items.length / 20;
        if (best === null || entry.value < best.value) best = entry;
        if (entry.share > 0 && (worst === null || entry.value > worst.value)) worst = entry;
      }
      if (best === null || worst === null || worst.value <= best.value) break;
      const space = best.column.space - worst.column.space;
      const flow = best.column.flow - worst.column.flow;
      let curvature = distanceBetween(best.column, worst.column, term.scales.items);
      if (room >= 0)
        curvature += term.scales.limits[room] * space * space + term.scales.limits[throughput] * flow * flow;
      const shift = Math.min(worst.share, (worst.value - best.value) / (this.stepSize * weight * curvature));
      best.share += shift;
      worst.share -= shift;
      term.serve(best.column.items, shift * weight);
      term.serve(worst.column.items, -shift * weight);
      if (room >= 0) {
        term.use(room, shift * weight * space);
        term.use(throughput, shift * weight * flow);
      }
      withIdle = false;
    }
    return value;
  }

  private moveWeight(dc: number): void {
    const { shares, excess, term, multipliers } = this;
    const { capacities } = this.scaling;
    const blocks = this.blocks[dc];
    const scale = term.scales.items;
    const firstLimit = dc * excess.length;
    let value = this.openingValue(dc, multipliers);
    let curvature = 0;
    for (let n = 0; n < blocks.length; n++) {
      const { entries, room } = blocks[n];
      for (let entry = 0; entry < entries.length; entry++) {
        const { column, share } = entries[entry];
        if (share === 0) continue;
        value += share * blocks[n].valueOf(column, multipliers);
        addShare(shares, column.items, share);
        this.monitor.work += 0.5 + column.items.length / 6;
        if (room < 0) continue;
        excess[room - firstLimit] += share * column.space;
        excess[excess.length - 1] += share * column.flow;
      }
      for (let entry = 0; entry < entries.length; entry++) {
        const { items } = entries[entry].column;
        for (let k = 0; k < items.length && entries[entry].share > 0; k++) {
          curvature += scale[items[k]] * shares[items[k]] * shares[items[k]];
          shares[items[k]] = 0;
        }
      }
    }
    for (let limit = 0; limit < excess.length && capacities.length > 0; limit++) {
      const over = excess[limit] - capacities[firstLimit + limit];
      if (multipliers.limits[firstLimit + limit] > 0 || over * value < 0)
        curvature += term.scales.limits[firstLimit + limit] * over * over;
      excess[limit] = 0;
    }
    if (value === 0) return;
    const weight = this.open[dc];
    let shift = 0;
    for (let pass = 0; pass < 2; pass++) {
      const free = -value / (this.stepSize * (curvature + term.rowCurvature(dc, shift)));
      shift = Math.max(-weight, Math.min(1 - weight, free));
    }
    this.widen(dc, shift);
    this.open[dc] = shift === 1 - weight ? 1 : weight + shift;
  }

  /** Tells the proximal term that the DC opens further, with its mix as it is. */
  private widen(dc: number, weight: number): void {
    const { term } = this;
    const { capacities } = this.scaling;
    const blocks = this.blocks[dc];
    term.open(dc, weight);
    for (let n = 0; n < blocks.length; n++) {
      const { entries, room, throughput } = blocks[n];
      for (let entry = 0; entry < entries.length; entry++) {
        const { column, share } = entries[entry];
        if (share === 0) continue;
        term.serve(column.items, weight * share);
        if (room < 0) continue;
        term.use(room, weight * share * column.space);
        term.use(throughput, weight * share * column.flow);
      }
    }
    const { limitCount } = this.problem;
    for (let limit = dc * limitCount; limit < (dc + 1) * limitCount && capacities.length > 0; limit++)
      term.use(limit, -weight * capacities[limit]);
  }

  private dropIdle(): void {
    for (let n = 0; n < this.dcs.length; n++) {
      const blocks = this.blocks[this.dcs[n]];
      for (let block = 0; block < blocks.length; block++) {
        const { entries } = blocks[block];
        let kept = 0;
        for (let place = 0; place < entries.length; place++) {
          const entry = entries[place];
          entry.idleSteps = entry.share > 0 ? 0 : entry.idleSteps + 1;
          if (entry.idleSteps <= BUNDLE.mostIdleSteps || entry.column.items.length === 0)
            entries[kept++] = entry;
        }
        if (kept < entries.length) entries.length = kept;
      }
    }
  }
}

function addShare(shares: Float64Array, items: Int32Array, share: number): void {
  for (let n = 0; n < items.length; n++) shares[items[n]] += share;
}
