/** The polyhedron in HiGHS, solved as an LP or as a MIP. */
import type { Highs, Model as HighsModel } from 'highs';
import type { LinearRow, Polyhedron } from './polyhedron.js';

export interface MipAnswer {
  infeasible: boolean;
  bound: number;
  nodes: number;
  /** Each improving solution, the best last. */
  points: Float64Array[];
}

export class Master {
  private readonly lp: HighsModel;
  private readonly binaries: { kind: 'set'; indices: number[] };

  constructor(
    private readonly highs: Highs,
    private readonly polyhedron: Polyhedron,
    private readonly secondsLeft: () => number,
  ) {
    const { variables, rows } = polyhedron;
    this.binaries = {
      kind: 'set',
      indices: [...variables.keys()].filter((k) => variables[k].domain === 'binary'),
    };
    this.lp = highs.createModel({
      numCols: variables.length,
      numRows: rows.length,
      colCost: variables.map(({ cost }) => cost),
      colLower: variables.map(({ domain }) => (domain === 'free' ? -Infinity : 0)),
      colUpper: variables.map(({ domain }) => (domain === 'binary' ? 1 : Infinity)),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: this.matrixOf(rows),
    });
    this.lp.options.set({ output_flag: false, mip_abs_gap: 0 });
  }

  dispose(): void {
    this.lp.dispose();
  }

  /** Whether there were any. */
  addCutsAt(point: Float64Array): boolean {
    const cuts = this.polyhedron.cutsAt(point);
    if (cuts.length === 0) return false;
    this.lp.addRows({
      lower: Float64Array.from(cuts, ({ lower }) => lower),
      upper: Float64Array.from(cuts, ({ upper }) => upper),
      matrix: this.matrixOf(cuts),
    });
    return true;
  }

  /** Rounds of cuts on the LP, until its value all but stands still. Gives the last value. */
  refine(tolerance: number, shouldGoOn: () => boolean = () => true): number {
    let value = -Infinity;
    while (shouldGoOn() && this.run() === this.highs.constants.modelStatus.optimal) {
      const before = value;
      value = this.lp.getObjectiveValue();
      if (!this.addCutsAt(this.lp.getSolution().colValue) || value - before <= tolerance * value) break;
    }
    return value;
  }

  /** Makes the polyhedron exact for the plan at this point. */
  refineAt(point: Float64Array): void {
    const values = this.decisionsAt(point);
    this.lp.changeColsBounds(this.binaries, values, values);
    this.refine(1e-8);
    this.lp.changeColsBounds(
      this.binaries,
      values.map(() => 0),
      values.map(() => 1),
    );
  }

  solveMip(relativeGap: number, start?: Float64Array): MipAnswer {
    const { callbackType, modelStatus, solutionStatus, variableType } = this.highs.constants;
    const { indices } = this.binaries;
    const points: Float64Array[] = [];
    this.lp.changeColsIntegrality(
      this.binaries,
      indices.map(() => variableType.integer),
    );
    this.lp.options.set({ mip_rel_gap: relativeGap });
    this.lp.clearSolver();
    if (start) this.lp.setSolution({ indices, values: this.decisionsAt(start) });
    const status = this.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) points.push(data.mip_solution.slice());
      },
    });
    if (this.lp.info.get('primal_solution_status') === solutionStatus.feasible)
      points.push(this.lp.getSolution().colValue);
    const isSound = status === modelStatus.optimal || status === modelStatus.timeLimit;
    const answer = {
      infeasible: status === modelStatus.infeasible,
      bound: isSound ? Number(this.lp.info.get('mip_dual_bound')) : -Infinity,
      nodes: Math.max(0, Number(this.lp.info.get('mip_node_count'))),
      points,
    };
    this.lp.clearIntegrality();
    return answer;
  }

  private decisionsAt(point: Float64Array): number[] {
    return this.binaries.indices.map((column) => (point[column] > 0.5 ? 1 : 0));
  }

  private run(callbacks?: Parameters<HighsModel['run']>[0]): number {
    this.lp.zeroAllClocks();
    this.lp.options.set({ time_limit: Math.max(1e-3, this.secondsLeft()) });
    return this.lp.run(callbacks).modelStatus;
  }

  private matrixOf(rows: LinearRow[]): Parameters<HighsModel['addRows']>[0]['matrix'] {
    const starts = new Int32Array(rows.length + 1);
    rows.forEach(({ columns }, row) => (starts[row + 1] = starts[row] + columns.length));
    return {
      format: 'csr',
      numRows: rows.length,
      numCols: this.polyhedron.variables.length,
      starts,
      indices: Int32Array.from(rows.flatMap(({ columns }) => columns)),
      values: Float64Array.from(rows.flatMap(({ values }) => values)),
    };
  }
}
