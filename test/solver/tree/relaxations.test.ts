import { describe, expect, it } from 'vitest';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { Brancher } from '../../../src/solver/tree/branching.js';
import { CLOSED, OPEN, onlySolution } from '../../../src/solver/tree/domain.js';
import { relaxationFor } from '../../../src/solver/tree/relaxation-for.js';
import { membersOf } from '../enumerate.js';
import { tinyCases, tinyStates } from '../tiny-cases.js';

const cases = tinyCases(330);

function holds({ dcs, lanes, minOpen, maxOpen }, best) {
  const sets = [...best.sets, best.unserved].slice(0, dcs.length);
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
  ['LAGRANGIAN', 'whole DCs'],
  ['BRANCH_AND_CUT', 'whole DCs'],
  ['BRANCH_AND_CUT', 'priced rooms'],
  ['CONIC', 'the LP'],
])('on the way down to the optimum, %s with %s', (method, form) => {
  it('never bounds above it, fixes it away or branches it out', async () => {
    const suited = cases.filter(({ priced }) => !priced || method !== 'CONIC');
    let fixedLanes = 0;
    let cuts = 0;
    for (const { seed, best, problem, rules, monitor } of tinyStates(suited, form === 'priced rooms')) {
      const cutoff = best.cost * (1 + (seed % 2 ? 1e-8 : 0.02));
      const goal = { upper: cutoff, cutoff, discards: (bound) => bound >= cutoff, reportOpenBound() {} };
      const pricer = new Pricer(problem, monitor);
      const start = firstStart(problem, rules, pricer, null, cutoff);
      const context = { problem, goal, monitor, round() {}, priceAll: pricer.priceAll };
      const relaxation = await relaxationFor(context, pricer, { method }, rules);
      const brancher = new Brancher(problem.dcCount, start.scale.items);
      const checkBound = (bound) =>
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best.cost * (1 + 1e-11));

      for (let node = { domain: rules, bound: 0, depth: 0, start }; !onlySolution(node.domain);) {
        const relaxed = relaxation.relax(node, checkBound);
        expect(relaxed && holds(relaxed.domain, best), `seed ${seed}`).toBe(true);
        checkBound(relaxed.bound);
        fixedLanes += laneCount(node.domain) - laneCount(relaxed.domain);
        if (onlySolution(relaxed.domain)) break;
        const holding = brancher
          .split(relaxed.domain, relaxed.point)
          .filter(({ domain }) => domain && holds(domain, best));
        expect(holding, `seed ${seed}`).toHaveLength(1);
        node = { ...relaxed, domain: holding[0].domain, depth: node.depth + 1 };
      }
      relaxation.dispose?.();
      cuts += Object.values(monitor.cuts).reduce((sum, count) => sum + count);
    }
    expect(fixedLanes).toBeGreaterThan(500);
    expect(cuts > 0).toBe(method !== 'LAGRANGIAN');
  });
});
