import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { RestrictedSearch } from '../../../src/solver/heuristics/restricted-search.js';
import { LagrangianRelaxation } from '../../../src/solver/lagrangian/relaxation.js';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { Load, NONE } from '../../../src/solver/problem/load.js';
import { BestPlanGoal } from '../../../src/solver/run/goal.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { costTable } from '../enumerate.js';
import { tinyCases, tinyStates, tune } from '../tiny-cases.js';

const cases = tinyCases(240);
const isBest = ({ incumbent, best }) => incumbent.cost <= best.cost * (1 + 1e-9);

it("keeps a DC's load at the evaluator's cost through any moves, and prices them exactly where no limit binds", () => {
  let priced = 0;
  for (const { seed, model, problem, rules } of tinyStates(cases)) {
    const random = seededRandom(seed, 'moves');
    costTable(model).forEach((costs, dc) => {
      const lanes = rules.lanes[dc];
      const load = new Load(problem, dc);
      for (let move = 0, mask = 0, wasRoomy = true; move < 20 && lanes.length > 0; move++) {
        const item = lanes[random.whole(0, lanes.length - 1)];
        const change = load.has(item) ? load.change(NONE, item) : load.change(item, NONE);
        if (load.has(item)) load.remove(item);
        else load.add(item);
        load.stock.optimise();
        const before = costs[mask];
        const cost = costs[(mask ^= 1 << item)];
        expect(load.stock.fits, `seed ${seed}`).toBe(cost < Infinity);
        const isRoomy = cost < Infinity && !load.stock.prices.some(Boolean);
        // The root of a variance that should cancel to 0 magnifies rounding.
        const tolerance = 1e-6 * (1 + Math.max(cost, wasRoomy ? before : 0));
        if (cost < Infinity)
          expect(Math.abs(costs[0] + load.laneCost + load.stock.cost - cost), `seed ${seed}`).toBeLessThan(
            tolerance,
          );
        if (isRoomy && wasRoomy) {
          expect(Math.abs(before + change - cost), `seed ${seed}`).toBeLessThan(tolerance);
          priced++;
        }
        wasRoomy = isRoomy;
      }
    });
  }
  expect(priced).toBeGreaterThan(2000);
});

describe.each([
  ['whole DCs', false],
  ['priced rooms', true],
])('with %s, and no bound to help', (_, splitsByProduct) => {
  it('local search finds a plan for most tiny scenarios, and iterated search the best', () => {
    const states = tinyStates(cases, splitsByProduct);
    for (const { heuristics } of states) heuristics.finder.construct();
    expect(states.filter(({ incumbent }) => incumbent.solution).length / states.length).toBeGreaterThan(0.85);
    const bestAtFirst = states.filter(isBest).length;
    for (const { heuristics, monitor, rules, problem } of states) {
      monitor.work = 5e5;
      heuristics.round(() => ({ open: new Float64Array(problem.dcCount), lanes: [] }), rules);
    }
    expect(states.filter(isBest).length).toBeGreaterThan(Math.max(bestAtFirst, 0.85 * states.length));
  });
});

it('a restricted search of the best DCs finds the best plan by itself, nearly always', () => {
  tune({ RESTRICTED_SEARCH: { leastWork: 0 } });
  const states = tinyStates(cases);
  for (const { best, problem, rules, monitor, incumbent } of states) {
    incumbent.cost = 1.05 * best.cost;
    const pricer = new Pricer(problem, monitor);
    const goal = new BestPlanGoal(incumbent, monitor, { relativeGap: 0 });
    const context = { problem, goal, monitor, round() {}, priceAll: pricer.priceAll };
    const open = Float64Array.from(rules.dcs, (_, dc) => Number(best.sets[dc] !== null));
    const node = {
      start: firstStart(problem, rules, pricer, null, incumbent.cost),
      point: { open, lanes: [] },
    };
    new RestrictedSearch(context, new LagrangianRelaxation(context, pricer, true), incumbent, rules).consider(
      node,
    );
  }
  expect(states.filter(isBest).length / states.length).toBeGreaterThan(0.9);
});
