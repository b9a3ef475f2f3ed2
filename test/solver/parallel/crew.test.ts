import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { buildModel } from '../../../src/model/model.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { Crew } from '../../../src/solver/parallel/crew.js';
import { BestPlanGoal } from '../../../src/solver/run/goal.js';
import { search } from '../../../src/solver/search.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { Brancher } from '../../../src/solver/tree/branching.js';
import { Tree } from '../../../src/solver/tree/tree.js';
import { tinyWorkshops } from '../tiny-cases.js';

it('finds what enumeration does where only the extra thread bounds nodes', async () => {
  const options = { threads: 2, relativeGap: 0 };
  let improved = 0;
  for (const { seed, best, ...parts } of tinyWorkshops(16)) {
    const { problem, rules, monitor, incumbent, heuristics } = parts;
    heuristics.finder.construct();
    if (!incumbent.solution) continue;
    const firstCost = incumbent.cost;
    const goal = new BestPlanGoal(incumbent, monitor, options);
    const start = firstStart(problem, rules, new Pricer(problem, monitor), incumbent.solution, firstCost);
    const root = { domain: rules, bound: 0, depth: 0, start };
    const tree = new Tree(
      { problem, goal, monitor },
      new Brancher(problem.dcCount, start.scale),
      incumbent,
      root,
    );
    const crew = new Crew({ ...parts, options }, tree, goal);
    monitor.work = Infinity;
    while (!tree.isDone) {
      // The last open node is left to the main thread, which here only splits it.
      const node = tree.waiting === 1 && tree.take();
      if (node) tree.settle(node, { ...node, point: { open: new Float64Array(problem.dcCount), lanes: [] } });
      else await pause(1);
      crew.exchange(rules);
    }
    await crew.dismiss();
    expect(incumbent.cost / best.cost, `seed ${seed}`).toBeCloseTo(1, 8);
    expect(monitor.progress().bound, `seed ${seed}`).toBeLessThanOrEqual(best.cost * (1 + 1e-12));
    expect(monitor.progress().gap, `seed ${seed}`).toBeLessThanOrEqual(1e-9);
    improved += Number(incumbent.cost < firstCost);
  }
  expect(improved).toBeGreaterThan(0);
});

it('proves the same optimum with two threads as with one, and stops both at a limit', async () => {
  const spec = { retailers: 18, products: 3, capacity: 'tight', seed: 4 };
  const model = buildModel(checkScenario(generateScenario(spec)));
  const alone = await search(model, { relativeGap: 1e-7 });
  // A search this short would start no thread by itself.
  const { exchange } = Crew.prototype;
  vi.spyOn(Crew.prototype, 'exchange').mockImplementation(function (base) {
    this.workshop.monitor.work = Math.max(this.workshop.monitor.work, 2e7);
    exchange.call(this, base);
  });
  const started = vi.spyOn(Crew.prototype, 'start');
  const together = await search(model, { relativeGap: 1e-7, threads: 2 });
  expect(together.outcome).toBe('OPTIMAL');
  expect(together.plan.costs.total / alone.plan.costs.total).toBeCloseTo(1, 6);

  const stopped = await search(model, { threads: 2, nodeLimit: 2 });
  expect(started).toHaveBeenCalledTimes(2);
  expect(stopped.stoppedBy).toBe('NODE_LIMIT');
  expect(stopped.progress.bound).toBeLessThanOrEqual(alone.plan.costs.total);
});
