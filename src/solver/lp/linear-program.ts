/**
 * A linear program kept warm in HiGHS, whose bound does not depend on HiGHS being right.
 *
 * The whole program is held here, and HiGHS sees only the columns that have been activated. For any row duals π,
 *
 *   π·rhs + Σ over all columns of  min(reduced cost × lower, reduced cost × upper)
 *
 * is a true bound, since every column is bounded. So tolerances, dropped coefficients, columns not yet priced in
 * and failed solves can only weaken it.
 */
import type { Highs, Model } from 'highs';

export interface Row {
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
  lower: number;
  upper: number;
}

export interface Columns {
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** A typical value of the column. HiGHS works in these units. */
  unit: Float64Array;
}

interface HeldRow extends Row {
  scale: number;
  /** Solves in a row that left it slack; -Infinity for a row that stays. */
  idle: number;
}

const INACTIVE = -1;
const SLACK = 1e-6;
const ROWS_BETWEEN_CHECKPOINTS = 256;

export class LinearProgram {
  readonly values: Float64Array;
  readonly reducedCosts: Float64Array;
  /** Of the last solve, over the active columns. */
  objective = -Infinity;
  bound = -Infinity;

  private readonly model: Model;
  private rows: HeldRow[] = [];
  private readonly active: number[] = [];
  private readonly positions: Int32Array;

  constructor(
    private readonly highs: Highs,
    readonly columns: Columns,
    private readonly costUnit: number,
    private readonly checkpoint: () => void,
  ) {
    this.values = new Float64Array(columns.cost.length);
    this.reducedCosts = new Float64Array(columns.cost.length);
    this.positions = new Int32Array(columns.cost.length).fill(INACTIVE);
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_scale_strategy: 0,
      dual_feasibility_tolerance: 1e-8,
      primal_feasibility_tolerance: 1e-8,
      simplex_dual_edge_weight_strategy: 1,
    });
  }

  get size(): number {
    return this.rows.length + this.active.length;
  }

  /** HiGHS holds WebAssembly memory, which no garbage collector frees. */
  dispose(): void {
    this.model.dispose();
  }

  isActive(column: number): boolean {
    return this.positions[column] !== INACTIVE;
  }

  activate(columns: number[]): void {
    const { cost, lower, upper, unit } = this.columns;
    const first = this.active.length;
    for (const column of columns) this.positions[column] = this.active.push(column) - 1;
    const entries = columns.map((): number[] => []);
    this.rows.forEach((row, index) => {
      this.checkpointAt(index);
      for (let n = 0; n < row.columns.length; n++) {
        const position = this.positions[row.columns[n]];
        if (position >= first)
          entries[position - first].push(index, row.values[n] * unit[row.columns[n]] * row.scale);
      }
    });
    this.model.addCols({
      cost: Float64Array.from(columns, (column) => (cost[column] * unit[column]) / this.costUnit),
      lower: Float64Array.from(columns, (column) => lower[column] / unit[column]),
      upper: Float64Array.from(columns, (column) => upper[column] / unit[column]),
      matrix: { format: 'csc', numRows: this.rows.length, numCols: columns.length, ...compress(entries) },
    });
  }

  /** Rows that are not `lasting` go when they have been slack for a while. */
  addRows(rows: Row[], lasting: boolean): void {
    const { unit } = this.columns;
    const held = rows.map((row, index): HeldRow => {
      this.checkpointAt(index);
      let largest = 0;
      for (let n = 0; n < row.columns.length; n++)
        largest = Math.max(largest, Math.abs(row.values[n]) * unit[row.columns[n]]);
      const { columns, values, lower, upper } = row;
      return {
        columns,
        values,
        lower,
        upper,
        scale: largest > 0 ? 1 / largest : 1,
        idle: lasting ? -Infinity : 0,
      };
    });
    const entries = held.map(({ columns, values, scale }, index) => {
      this.checkpointAt(index);
      const list: number[] = [];
      for (let n = 0; n < columns.length; n++) {
        if (this.isActive(columns[n]))
          list.push(this.positions[columns[n]], values[n] * unit[columns[n]] * scale);
      }
      return list;
    });
    this.model.addRows({
      lower: Float64Array.from(held, ({ lower, scale }) => lower * scale),
      upper: Float64Array.from(held, ({ upper, scale }) => upper * scale),
      matrix: { format: 'csr', numRows: held.length, numCols: this.active.length, ...compress(entries) },
    });
    this.rows = this.rows.concat(held);
  }

  setRowRange(index: number, lower: number, upper: number): void {
    const row = Object.assign(this.rows[index], { lower, upper });
    this.model.changeRowBounds(index, lower * row.scale, upper * row.scale);
  }

  /** Passes on what has been written to `columns.lower` and `columns.upper`. */
  updateColumnBounds(): void {
    const { lower, upper, unit } = this.columns;
    this.model.changeColsBounds(
      { kind: 'range', from: 0, to: this.active.length - 1 },
      this.active.map((column) => lower[column] / unit[column]),
      this.active.map((column) => upper[column] / unit[column]),
    );
  }

  dropIdleRows(solves: number): void {
    const mask = this.rows.map(({ idle }) => idle >= solves);
    if (!mask.includes(true)) return;
    this.model.deleteRows({ kind: 'mask', mask });
    this.rows = this.rows.filter((_, index) => !mask[index]);
  }

  /** False where HiGHS reached no optimum. `shouldStop` is polled while it runs. */
  solve(shouldStop: () => boolean): boolean {
    const solved =
      this.run(shouldStop) || (!shouldStop() && this.model.clearSolver() && this.run(shouldStop));
    if (!solved) return false;
    const { colValue, rowValue, rowDual } = this.model.getSolution();
    this.active.forEach(
      (column, position) => (this.values[column] = colValue[position] * this.columns.unit[column]),
    );
    this.rows.forEach((row, index) => {
      if (row.idle >= 0) row.idle = rowValue[index] > row.lower * row.scale + SLACK ? row.idle + 1 : 0;
    });
    this.objective = this.model.getObjectiveValue() * this.costUnit;
    this.bound = this.boundFrom(rowDual);
    return true;
  }

  private checkpointAt(row: number): void {
    if (row % ROWS_BETWEEN_CHECKPOINTS === 0) this.checkpoint();
  }

  private run(shouldStop: () => boolean): boolean {
    const { callbackType, modelStatus } = this.highs.constants;
    try {
      const result = this.model.run({
        [callbackType.simplexInterrupt]: (event: { interrupt(): void }): undefined => {
          if (shouldStop()) event.interrupt();
        },
      });
      return result.modelStatus === modelStatus.optimal;
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return false;
      throw error;
    }
  }

  private boundFrom(rowDuals: Float64Array): number {
    const { reducedCosts } = this;
    const { cost, lower, upper } = this.columns;
    reducedCosts.set(cost);
    let bound = 0;
    this.rows.forEach((row, index) => {
      const dual = rowDuals[index] * row.scale * this.costUnit;
      const side = dual > 0 ? row.lower : row.upper;
      if (dual === 0 || !Number.isFinite(side)) return;
      bound += dual * side;
      for (let n = 0; n < row.columns.length; n++) reducedCosts[row.columns[n]] -= dual * row.values[n];
    });
    for (let column = 0; column < cost.length; column++) {
      bound += reducedCosts[column] * (reducedCosts[column] > 0 ? lower[column] : upper[column]);
    }
    return bound;
  }
}

/** Each list holds an index, then its value, and so on. */
function compress(lists: number[][]): {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
} {
  const starts = new Int32Array(lists.length + 1);
  lists.forEach((list, n) => (starts[n + 1] = starts[n] + list.length / 2));
  const indices = new Int32Array(starts[lists.length]);
  const values = new Float64Array(indices.length);
  lists.forEach((list, n) => {
    for (let entry = starts[n], at = 0; at < list.length; entry++, at += 2) {
      indices[entry] = list[at];
      values[entry] = list[at + 1];
    }
  });
  return { starts, indices, values };
}
