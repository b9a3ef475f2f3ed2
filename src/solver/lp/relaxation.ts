/** The cutting-plane loop at one node: solve the LP, price lanes in, add the cuts that it breaks, and again. */
import type { Highs } from 'highs';
import { Separation } from '../cuts/separation.js';
import { ZERO_SHARE, type Cut } from '../cuts/separator.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { SearchContext } from '../run/context.js';
import { CLOSED, FREE, OPEN, keepItems, restrict, type Domain } from '../tree/domain.js';
import type { Relaxation, RelaxedNode, TreeNode } from '../tree/node.js';
import { LP } from '../tuning.js';
import { firstLanes } from './first-lanes.js';
import { COUNT_ROW, Formulation } from './formulation.js';
import { LinearProgram } from './linear-program.js';

/** The cost to beat is about this many of the LP's cost units. */
const OBJECTIVE_SIZE = 1e4;

const WORK_PER_ROW_AND_COLUMN = 200;

export class LpRelaxation implements Relaxation {
  private readonly formulation: Formulation;
  private readonly program: LinearProgram;
  private readonly separation: Separation;
  private isWarm = false;

  /** Every node that it is given must lie within `base`. */
  constructor(
    highs: Highs,
    private readonly context: SearchContext,
    base: Domain,
    withCovers: boolean,
  ) {
    const { problem, goal, monitor } = context;
    this.formulation = new Formulation(problem, base, goal.upper, monitor.checkpoint);
    this.separation = new Separation(this.formulation, withCovers);
    this.program = new LinearProgram(
      highs,
      this.formulation.columns,
      goal.upper / OBJECTIVE_SIZE,
      monitor.checkpoint,
    );
  }

  dispose(): void {
    this.program.dispose();
  }

  relax(node: TreeNode, onBound: (bound: number) => void): RelaxedNode | null {
    const { program, formulation } = this;
    const { goal, monitor, round } = this.context;
    const tailOff = this.isWarm ? LP.tailOff.node : LP.tailOff.root;
    if (node.depth === 0) monitor.phase = 'ROOT_CUTS';
    if (!this.isWarm) monitor.during('lp', () => this.load(node));
    let { bound } = node;
    formulation.restrictTo(node.domain);
    program.updateColumnBounds();
    program.setRowRange(COUNT_ROW, node.domain.minOpen, node.domain.maxOpen);

    const objectives: number[] = [];
    for (;;) {
      // A failed solve leaves the node as it came, to be split without the LP's advice.
      if (!this.solve())
        return { ...node, bound, point: { open: new Float64Array(node.domain.dcs.length), lanes: [] } };
      if (program.bound > bound) onBound((bound = program.bound));

      if (goal.discards(bound)) return null;
      const lanes = this.lanesToPriceIn();
      const gained = program.objective - (objectives.at(-LP.tailOff.rounds) ?? -Infinity);
      const isTailingOff = lanes.length === 0 && Math.abs(gained) < tailOff * (goal.cutoff - program.bound);
      if (objectives.push(program.objective) > LP.mostRounds || (isTailingOff && !this.isBinary())) break;
      const cuts = monitor.during('cuts', () =>
        this.separation.brokenCuts(program.values, monitor.checkpoint),
      );
      if (cuts.length === 0 && lanes.length === 0) break;
      if (node.depth === 0 && objectives.length % LP.rootRoundsBetweenPlans === 0)
        round(() => this.point(node.domain), node.domain);
      monitor.during('lp', () => {
        if (objectives.length % LP.mostIdleSolves === 1) program.dropIdleRows(LP.mostIdleSolves);
        if (lanes.length > 0) program.activate(lanes);
        this.addCuts(cuts);
      });
    }
    const point = this.point(node.domain);
    round(() => point, node.domain);
    const domain = goal.discards(bound) ? null : this.fixByReducedCost(node.domain);
    return domain && { ...node, domain, bound, point };
  }

  private load(node: TreeNode): void {
    const { formulation, program } = this;
    const { problem, monitor } = this.context;
    const lanes = firstLanes(problem, formulation.base, node.start.multipliers.items, monitor.checkpoint);
    program.activate([
      ...Array(formulation.firstLane).keys(),
      ...lanes.map(({ dc, item }) => formulation.lane(dc, item)),
    ]);
    program.addRows(formulation.lastingRows(monitor.checkpoint), true);
    // Without a first cut at every DC, the LP would flee from one DC that has none to the next.
    const guess = new Float64Array(program.values.length);
    for (const { dc, item } of lanes) guess[formulation.lane(dc, item)] = 1;
    this.addCuts(this.separation.brokenCuts(guess, monitor.checkpoint));
    this.isWarm = true;
  }

  private solve(): boolean {
    const { monitor } = this.context;
    monitor.statistics.lpSolves++;
    monitor.work += WORK_PER_ROW_AND_COLUMN * this.program.size;
    const solved = monitor.during('lp', () => this.program.solve(() => monitor.poll() !== null));
    monitor.checkpoint();
    return solved;
  }

  private addCuts(cuts: Cut[]): void {
    if (cuts.length === 0) return;
    for (const { family } of cuts) this.context.monitor.cuts[family]++;
    this.program.addRows(
      cuts.map(({ columns, values }) => ({ columns, values, lower: 0, upper: Infinity })),
      false,
    );
  }

  /** Those with the most negative reduced costs. */
  private lanesToPriceIn(): number[] {
    const { program, formulation } = this;
    const { reducedCosts, columns } = program;
    const tolerance = 1e-12 * formulation.upper;
    const lanes: number[] = [];
    for (let column = formulation.firstLane; column < reducedCosts.length; column++) {
      if (reducedCosts[column] < -tolerance && columns.upper[column] > 0 && !program.isActive(column))
        lanes.push(column);
    }
    return lanes.sort((a, b) => reducedCosts[a] - reducedCosts[b]).slice(0, LP.mostNewLanes);
  }

  private isBinary(): boolean {
    return this.program.values
      .subarray(this.formulation.firstLane)
      .every((share) => Math.min(share, 1 - share) < 1e-6);
  }

  private point(domain: Domain): FractionalPoint {
    const { formulation } = this;
    const { values } = this.program;
    const lanes: FractionalPoint['lanes'] = [];
    domain.lanes.forEach((items, dc) => {
      for (const item of items) {
        const share = values[formulation.lane(dc, item)];
        if (share > ZERO_SHARE) lanes.push({ dc, item, share });
      }
    });
    return { open: Float64Array.from(domain.dcs, (_, dc) => values[formulation.open(dc)]), lanes };
  }

  private fixByReducedCost(domain: Domain): Domain | null {
    const { formulation } = this;
    const { bound, reducedCosts } = this.program;
    const { goal } = this.context;
    const dcs = domain.dcs.map((state, dc) => {
      const cost = reducedCosts[formulation.open(dc)];
      if (state !== FREE || !goal.discards(bound + Math.abs(cost))) return state;
      return cost > 0 ? CLOSED : OPEN;
    });
    const lanes = domain.lanes.map((items, dc) =>
      keepItems(items, (item) => !goal.discards(bound + reducedCosts[formulation.lane(dc, item)])),
    );
    return restrict(domain, { dcs, lanes });
  }
}
