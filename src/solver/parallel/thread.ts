/** The entry point of an extra thread, which does the tasks that it is sent, one after another. */
import { on } from 'node:events';
import { workerData } from 'node:worker_threads';
import { buildModel } from '../../model/model.js';
import { BestPlanGoal } from '../run/goal.js';
import { Monitor } from '../run/monitor.js';
import { setUp, type SearchState } from '../run/search-state.js';
import { Pricer } from '../subproblem/pricer.js';
import type { Relaxation } from '../tree/node.js';
import { relaxationFor } from '../tree/relaxation-for.js';
import { CUT_FAMILIES } from '../types.js';
import type {
  NodeReport,
  NodeTask,
  PricingReport,
  PricingTask,
  Reply,
  Task,
  ThreadData,
} from './messages.js';

const { scenario, options, splitsByProduct, seed, port, replies } = workerData as ThreadData;
// It has no limits of its own: the main thread ends it.
const monitor = new Monitor({}, {});
const state = setUp(buildModel(scenario), options, monitor, seed, splitsByProduct) as SearchState;
const { problem, rules, incumbent, heuristics } = state;
const goal = new BestPlanGoal(incumbent, monitor, options);
const pricer = new Pricer(problem, monitor);
let relaxation: Relaxation | undefined;

function reply(message: Reply): void {
  port.postMessage(message);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

function price({ requests, taken }: PricingTask): PricingReport {
  const before = monitor.work;
  const answers: PricingReport['answers'] = [];
  for (let place; (place = Atomics.add(taken, 0, 1)) < requests.length;) {
    const request = requests[place];
    answers.push({ place, priced: pricer.price(request), scoreLimits: pricer.scoreLimits[request.dc] });
  }
  return { answers, work: monitor.work - before };
}

async function bound(task: NodeTask): Promise<NodeReport> {
  incumbent.offer(task.incumbent, task.cost);
  const known = incumbent.solution;
  const context = { problem, goal, monitor, round: heuristics.round, priceAll: pricer.priceAll };
  relaxation ??= await relaxationFor(context, pricer, options, rules);
  const report = {
    relaxed: relaxation.relax(task.node, () => {}),
    improved: incumbent.solution === known ? null : incumbent.solution,
    leastDiscarded: goal.leastDiscarded,
    cuts: { ...monitor.cuts },
    lpSolves: monitor.statistics.lpSolves,
  };
  for (const family of CUT_FAMILIES) monitor.cuts[family] = 0;
  monitor.statistics.lpSolves = 0;
  return report;
}

reply('READY');
try {
  for await (const [task] of on(port, 'message') as AsyncIterable<[Task]>)
    reply('node' in task ? await bound(task) : price(task));
} catch (failure) {
  // The main thread may be waiting, and would then never hear an error event.
  reply({ failure });
}
