/** The entry point of an extra thread, which bounds the nodes that it is sent, one after another. */
import { on } from 'node:events';
import { workerData } from 'node:worker_threads';
import { buildModel } from '../../model/model.js';
import { BestPlanGoal } from '../run/goal.js';
import { Monitor } from '../run/monitor.js';
import { setUp, type Workshop } from '../run/workshop.js';
import { Pricer } from '../subproblem/pricer.js';
import { Bounding } from '../tree/bounding.js';
import { CUT_FAMILIES } from '../types.js';
import type { Briefing, Reply, Task } from './messages.js';

const { scenario, options, base, seed, port } = workerData as Briefing;
// It has no limits of its own: the main thread ends it.
const monitor = new Monitor({}, {});
const { problem, incumbent, heuristics } = setUp(buildModel(scenario), options, monitor, seed) as Workshop;
const goal = new BestPlanGoal(incumbent, monitor, options);
const bounding = new Bounding(
  { problem, goal, monitor, round: heuristics.round },
  new Pricer(problem, monitor),
  options,
  base,
);
const reply = (message: Reply): void => port.postMessage(message);

reply('READY');
for await (const [task] of on(port, 'message') as AsyncIterable<[Task]>) {
  incumbent.offer(task.incumbent, task.cost);
  const known = incumbent.solution;
  const relaxed = await bounding.relax(task.node, () => {});
  const improved = incumbent.solution === known ? null : incumbent.solution;
  reply({
    relaxed,
    improved,
    leastDiscarded: goal.leastDiscarded,
    cuts: monitor.cuts,
    lpSolves: monitor.statistics.lpSolves,
  });
  for (const family of CUT_FAMILIES) monitor.cuts[family] = 0;
  monitor.statistics.lpSolves = 0;
}
