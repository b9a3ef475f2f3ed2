import { describe, expect, it } from 'vitest';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { Bounding } from '../../../src/solver/tree/bounding.js';
import { Brancher } from '../../../src/solver/tree/branching.js';
import { CLOSED, OPEN, onlySolution } from '../../../src/solver/tree/domain.js';
import { membersOf } from '../enumerate.js';
import { tinyWorkshops } from '../tiny-cases.js';

function holds({ dcs, lanes, minOpen, maxOpen }, sets) {
  const open = sets.filter((set) => set !== null).length;
  const allows = (set, dc) =>
    set === null
      ? dcs[dc] !== OPEN
      : dcs[dc] !== CLOSED && membersOf(set).every((item) => lanes[dc].includes(item));
  return open >= minOpen && open <= maxOpen && sets.every(allows);
}

const laneCount = ({ lanes }) => lanes.flatMap((items) => [...items]).length;

// No heuristic runs here, so none can find the optimum after a relaxation has wrongly thrown it away.
describe.each([
  ['LAGRANGIAN', 0],
  ['CONIC', 0],
  ['BRANCH_AND_CUT', 1e12],
])('on the way down to the optimum, %s', (method, workSoFar) => {
  it('never bounds above it, fixes it away or branches it out', async () => {
    let fixedLanes = 0;
    let lpSolves = 0;
    for (const { seed, best, problem, rules, monitor } of tinyWorkshops(200)) {
      const cutoff = best.cost * (1 + (seed % 2 ? 1e-8 : 0.02));
      const goal = { upper: cutoff, cutoff, discards: (bound) => bound >= cutoff, reportOpenBound() {} };
      const pricer = new Pricer(problem, monitor);
      const start = firstStart(problem, rules, pricer, null, cutoff);
      const bounding = new Bounding({ problem, goal, monitor, round() {} }, pricer, { method }, rules);
      const brancher = new Brancher(problem.dcCount, start.scale);
      const checkBound = (bound) =>
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best.cost * (1 + 1e-11));
      // Much work so far gives the default method the budget for its LP.
      monitor.work = workSoFar;

      for (let node = { domain: rules, bound: 0, depth: 0, start }; !onlySolution(node.domain);) {
        const relaxed = await bounding.relax(node, checkBound);
        expect(relaxed && holds(relaxed.domain, best.sets), `seed ${seed}`).toBe(true);
        checkBound(relaxed.bound);
        fixedLanes += laneCount(node.domain) - laneCount(relaxed.domain);
        if (onlySolution(relaxed.domain)) break;
        const holding = brancher
          .split(relaxed.domain, relaxed.point)
          .filter(({ domain }) => domain && holds(domain, best.sets));
        expect(holding, `seed ${seed}`).toHaveLength(1);
        node = { ...relaxed, domain: holding[0].domain, depth: node.depth + 1 };
      }
      bounding.dispose();
      lpSolves += monitor.statistics.lpSolves;
    }
    expect(fixedLanes).toBeGreaterThan(500);
    expect(lpSolves > 0).toBe(method !== 'LAGRANGIAN');
  });
});
