/**
 * Extra threads. While the tree has nodes to spare they bound those, and the main thread keeps the tree and bounds
 * nodes too. Until then, as at the root, they share the main thread's subproblems.
 */
import { availableParallelism } from 'node:os';
import { MessageChannel, Worker, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { builtModule } from '../../system/paths.js';
import type { Solution } from '../problem/solution.js';
import type { BestPlanGoal } from '../run/goal.js';
import type { SearchState } from '../run/search-state.js';
import type { Priced, Pricer, PricingRequest } from '../subproblem/pricer.js';
import type { TreeNode } from '../tree/node.js';
import type { Tree } from '../tree/tree.js';
import { THREADS } from '../tuning.js';
import { CUT_FAMILIES } from '../types.js';
import type { NodeReport, PricingReport, Reply, Task, ThreadData } from './messages.js';

const WAIT_BETWEEN_CHECKPOINTS_MS = 10;

interface Thread {
  worker: Worker;
  port: MessagePort;
  replies: Int32Array;
  isReady: boolean;
  nodes: TreeNode[];
}

export class ThreadPool {
  private threads: Thread[] = [];
  private failure: unknown;
  /** By effort: the work that such subproblems last took. */
  private readonly lastWork = new Map<number, number>();

  constructor(
    private readonly state: SearchState,
    private readonly pricer: Pricer,
    private readonly goal: BestPlanGoal,
  ) {}

  /** Takes in the nodes that the threads have finished and hands them more, leaving one for the main thread. */
  exchange(tree: Tree): void {
    const { incumbent } = this.state;
    if (this.failure) throw this.failure;
    if (tree.waiting > 1) this.startAfter(THREADS.workBeforeStarting);
    for (const thread of this.threads) {
      for (let report; (report = this.receive(thread));)
        this.accept(tree, thread.nodes.shift() as TreeNode, report as NodeReport);
    }
    for (const { isReady, nodes, port } of this.threads) {
      while (isReady && nodes.length < THREADS.nodesPerThread && tree.waiting > 1) {
        const node = tree.take();
        if (!node) return;
        nodes.push(node);
        port.postMessage({
          node,
          incumbent: incumbent.solution as Solution,
          cost: incumbent.cost,
        } satisfies Task);
      }
    }
  }

  readonly priceAll = (requests: PricingRequest[]): Priced[] => {
    const { monitor } = this.state;
    const effort = requests[0]?.effort;
    const before = monitor.work;
    const isLarge =
      (this.lastWork.get(effort) ?? Math.max(0, ...this.lastWork.values())) >= THREADS.workToShare;
    if (isLarge) this.startAfter(THREADS.workBeforeStarting * THREADS.soonerToShare);
    const idle = this.threads.filter(({ nodes }) => isLarge && nodes.length === 0);
    for (const thread of idle) this.receive(thread);
    const answers = this.share(
      requests,
      idle.filter(({ isReady }) => isReady),
    );
    this.lastWork.set(effort, monitor.work - before);
    return answers;
  };

  async end(): Promise<void> {
    for (const { port } of this.threads) port.close();
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private share(requests: PricingRequest[], threads: Thread[]): Priced[] {
    const { pricer } = this;
    const { monitor } = this.state;
    if (threads.length === 0) return pricer.priceAll(requests);
    const taken = sharedCounter();
    const answers = new Array<Priced>(requests.length);
    for (const { port } of threads) port.postMessage({ requests, taken } satisfies Task);
    for (let place; (place = Atomics.add(taken, 0, 1)) < requests.length;)
      answers[place] = pricer.price(requests[place]);
    for (const thread of threads) {
      const report = this.await(thread) as PricingReport;
      monitor.work += report.work;
      for (const { place, priced, scoreLimits } of report.answers) {
        const limits = pricer.scoreLimits[requests[place].dc];
        scoreLimits.forEach((limit, l) => (limits[l] = Math.max(limits[l], limit)));
        answers[place] = priced;
      }
    }
    return answers;
  }

  private await(thread: Thread): NodeReport | PricingReport {
    for (;;) {
      const seen = Atomics.load(thread.replies, 0);
      const report = this.receive(thread);
      if (report) return report;
      Atomics.wait(thread.replies, 0, seen, WAIT_BETWEEN_CHECKPOINTS_MS);
      this.state.monitor.checkpoint();
    }
  }

  private receive(thread: Thread): NodeReport | PricingReport | undefined {
    const reply = receiveMessageOnPort(thread.port)?.message as Reply | undefined;
    if (reply === 'READY') thread.isReady = true;
    else if (reply && 'failure' in reply) throw reply.failure;
    return reply === 'READY' ? undefined : reply;
  }

  private startAfter(work: number): void {
    const { options, problem, monitor } = this.state;
    if (this.threads.length > 0 || monitor.work < work) return;
    const extra = Math.min(options.threads ?? 1, Math.max(2, availableParallelism())) - 1;
    this.threads = Array.from({ length: extra }, (_, index) => {
      const { port1, port2 } = new MessageChannel();
      const workerData: ThreadData = {
        scenario: problem.model.scenario,
        options,
        splitsByProduct: problem.splitsByProduct,
        seed: index + 2,
        port: port2,
        replies: sharedCounter(),
      };
      const worker = new Worker(builtModule('src/solver/parallel/thread'), {
        workerData,
        transferList: [port2],
      });
      worker.on('error', (error) => (this.failure = error));
      return { worker, port: port1, replies: workerData.replies, isReady: false, nodes: [] };
    });
  }

  private accept(tree: Tree, node: TreeNode, report: NodeReport): void {
    const { monitor, incumbent } = this.state;
    if (report.improved) incumbent.offer(report.improved);
    this.goal.leastDiscarded = Math.min(this.goal.leastDiscarded, report.leastDiscarded);
    for (const family of CUT_FAMILIES) monitor.cuts[family] += report.cuts[family];
    monitor.statistics.lpSolves += report.lpSolves;
    tree.settle(node, report.relaxed);
  }
}

function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
