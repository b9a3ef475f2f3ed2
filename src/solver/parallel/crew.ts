/** Extra threads that bound nodes while the main thread keeps the tree and bounds nodes too. */
import { availableParallelism } from 'node:os';
import { MessageChannel, Worker, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { builtModule } from '../../system/paths.js';
import type { Solution } from '../problem/solution.js';
import type { BestPlanGoal } from '../run/goal.js';
import type { Workshop } from '../run/workshop.js';
import type { Domain } from '../tree/domain.js';
import type { TreeNode } from '../tree/node.js';
import type { Tree } from '../tree/tree.js';
import { CUT_FAMILIES } from '../types.js';
import type { Briefing, Reply, Report, Task } from './messages.js';

/** A thread takes about a second to start and warm up, which a shorter search would never earn back. */
const WORK_BEFORE_STARTING = 2e7;
/** One in hand and one waiting, since the main thread only looks up between its own nodes. */
const TASKS_PER_THREAD = 2;

interface Member {
  thread: Worker;
  port: MessagePort;
  isReady: boolean;
  nodes: TreeNode[];
}

export class Crew {
  private members: Member[] = [];
  private failure: unknown;

  constructor(
    private readonly workshop: Workshop,
    private readonly tree: Tree,
    private readonly goal: BestPlanGoal,
  ) {}

  /** Takes in what the threads have finished and hands them more, leaving a node for the main thread. */
  exchange(base: Domain): void {
    const { tree } = this;
    const { monitor, incumbent } = this.workshop;
    if (this.failure) throw this.failure;
    if (this.members.length === 0 && tree.waiting > 1 && monitor.work >= WORK_BEFORE_STARTING)
      this.start(base);
    for (const member of this.members) {
      for (let reply; (reply = receiveMessageOnPort(member.port)?.message as Reply | undefined);) {
        if (reply === 'READY') member.isReady = true;
        else this.accept(member.nodes.shift() as TreeNode, reply);
      }
    }
    for (const member of this.members) {
      while (member.isReady && member.nodes.length < TASKS_PER_THREAD && tree.waiting > 1) {
        const node = tree.take();
        if (!node) return;
        member.nodes.push(node);
        member.port.postMessage({
          node,
          incumbent: incumbent.solution as Solution,
          cost: incumbent.cost,
        } satisfies Task);
      }
    }
  }

  async dismiss(): Promise<void> {
    for (const { port } of this.members) port.close();
    await Promise.all(this.members.map(({ thread }) => thread.terminate()));
  }

  private start(base: Domain): void {
    const { options, problem } = this.workshop;
    const extra = Math.min(options.threads ?? 1, Math.max(2, availableParallelism())) - 1;
    this.members = Array.from({ length: extra }, (_, index) => {
      const { port1, port2 } = new MessageChannel();
      const briefing: Briefing = {
        scenario: problem.model.scenario,
        options,
        base,
        seed: index + 2,
        port: port2,
      };
      const thread = new Worker(builtModule('src/solver/parallel/thread'), {
        workerData: briefing,
        transferList: [port2],
      });
      thread.on('error', (error) => (this.failure = error));
      return { thread, port: port1, isReady: false, nodes: [] };
    });
  }

  private accept(node: TreeNode, report: Report): void {
    const { monitor, incumbent } = this.workshop;
    if (report.improved) incumbent.offer(report.improved);
    this.goal.leastDiscarded = Math.min(this.goal.leastDiscarded, report.leastDiscarded);
    for (const family of CUT_FAMILIES) monitor.cuts[family] += report.cuts[family];
    monitor.statistics.lpSolves += report.lpSolves;
    this.tree.settle(node, report.relaxed);
  }
}
