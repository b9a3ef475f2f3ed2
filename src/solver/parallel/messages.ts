import type { MessagePort } from 'node:worker_threads';
import type { Scenario } from '../../scenario/types.js';
import type { Solution } from '../problem/solution.js';
import type { Priced, PricingRequest } from '../subproblem/pricer.js';
import type { RelaxedNode, TreeNode } from '../tree/node.js';
import type { CutFamily, SolveOptions } from '../types.js';

export interface ThreadData {
  scenario: Scenario;
  options: SolveOptions;
  splitsByProduct: boolean;
  seed: number;
  port: MessagePort;
  /** Shared: the count of its replies, which wakes the main thread. */
  replies: Int32Array;
}

export interface NodeTask {
  node: TreeNode;
  incumbent: Solution;
  cost: number;
}

/** Every thread gets all the requests, and takes the next that no other has. */
export interface PricingTask {
  requests: PricingRequest[];
  /** Shared: the count of requests that have been taken. */
  taken: Int32Array;
}

export type Task = NodeTask | PricingTask;

/** The answer to the oldest node, with all that the thread has learnt since its last report. */
export interface NodeReport {
  relaxed: RelaxedNode | null;
  leastDiscarded: number;
  improved: Solution | null;
  cuts: Record<CutFamily, number>;
  lpSolves: number;
}

export interface PricingReport {
  /** With the place of each among the requests, and the score limits under which its bound holds. */
  answers: { place: number; priced: Priced; scoreLimits: Float64Array }[];
  work: number;
}

export type Reply = 'READY' | NodeReport | PricingReport | { failure: unknown };
