import { setTimeout as pause } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { buildModel } from '../../../src/model/model.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { ThreadPool } from '../../../src/solver/parallel/thread-pool.js';
import { BestPlanGoal } from '../../../src/solver/run/goal.js';
import { Monitor } from '../../../src/solver/run/monitor.js';
import { setUp } from '../../../src/solver/run/search-state.js';
import { search } from '../../../src/solver/search.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { Brancher } from '../../../src/solver/tree/branching.js';
import { Tree } from '../../../src/solver/tree/tree.js';
import { tinyCases, tinyStates, tune } from '../tiny-cases.js';

it('finds what enumeration does where only the extra thread bounds nodes', async () => {
  const options = { threads: 2, relativeGap: 0 };
  tune({ THREADS: { workBeforeStarting: 0 } });
  let improved = 0;
  for (const { seed, best, ...parts } of tinyStates(tinyCases(16))) {
    const { problem, rules, monitor, incumbent, heuristics } = parts;
    heuristics.finder.construct();
    if (!incumbent.solution) continue;
    const firstCost = incumbent.cost;
    const goal = new BestPlanGoal(incumbent, monitor, options);
    const pricer = new Pricer(problem, monitor);
    const start = firstStart(problem, rules, pricer, incumbent.solution, firstCost);
    const root = { domain: rules, bound: 0, depth: 0, start };
    const tree = new Tree(
      { problem, goal, monitor },
      new Brancher(problem.dcCount, start.scale.items),
      incumbent,
      root,
    );
    const threads = new ThreadPool({ ...parts, options }, pricer, goal);
    while (!tree.isDone) {
      // The last open node is left to the main thread, which here only splits it.
      const node = tree.waiting === 1 && tree.take();
      if (node) tree.settle(node, { ...node, point: { open: new Float64Array(problem.dcCount), lanes: [] } });
      else await pause(1);
      threads.exchange(tree);
    }
    await threads.end();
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
  tune({ THREADS: { workBeforeStarting: 0 } });
  const together = await search(model, { relativeGap: 1e-7, threads: 2 });
  expect(together.outcome).toBe('OPTIMAL');
  expect(together.plan.costs.total / alone.plan.costs.total).toBeCloseTo(1, 6);

  const stopped = await search(model, { threads: 2, nodeLimit: 2 });
  expect(stopped.stoppedBy).toBe('NODE_LIMIT');
  expect(stopped.progress.bound).toBeLessThanOrEqual(alone.plan.costs.total);
});

it('gets the same answers to subproblems from two threads as from one, and keeps their score limits', async () => {
  tune({ THREADS: { workBeforeStarting: 0, workToShare: 0 } });
  const document = generateScenario({ retailers: 60, dcs: 30, products: 2, capacity: 'tight', seed: 2 });
  const model = buildModel(
    checkScenario({ ...document, settings: { ...document.settings, freshness: 'PRICED' } }),
  );
  const state = setUp(model, { threads: 2 }, new Monitor({}, {}), 1);
  const { problem, rules, monitor, incumbent } = state;
  const multipliers = problem.mean.map((units) => 300 * units);
  const requests = rules.lanes.map((lanes, dc) => {
    const { soleDc } = rules;
    return {
      dc,
      lanes,
      soleDc,
      multipliers,
      prices: null,
      guesses: [null],
      cutoffs: [0],
      tolerance: 1,
      effort: 1e6,
    };
  });
  const alone = new Pricer(problem, monitor).priceAll(requests);
  const pricer = new Pricer(problem, monitor);
  const threads = new ThreadPool(state, pricer, new BestPlanGoal(incumbent, monitor, {}));
  // The main thread is held up, so that the other takes most requests once it has started.
  const { price } = pricer;
  const pricedHere = vi.spyOn(pricer, 'price').mockImplementation((request) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    return price.call(pricer, request);
  });
  let shared;
  do {
    pricedHere.mockClear();
    for (const limits of pricer.scoreLimits) limits.fill(-Infinity);
    shared = threads.priceAll(requests);
  } while (pricedHere.mock.calls.length === requests.length);
  await threads.end();
  expect(alone.filter(({ bound }) => bound < 0).length).toBeGreaterThan(20);
  shared.forEach(({ bound, columns }, dc) => {
    expect(Math.abs(bound - alone[dc].bound)).toBeLessThanOrEqual(1.001);
    const hasBerries = columns[0]?.items.some((item) => problem.product[item] === 1);
    if (hasBerries) expect(pricer.scoreLimits[dc][1]).toBeGreaterThan(-Infinity);
  });
});
