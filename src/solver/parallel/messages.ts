import type { MessagePort } from 'node:worker_threads';
import type { Scenario } from '../../scenario/types.js';
import type { Solution } from '../problem/solution.js';
import type { Domain } from '../tree/domain.js';
import type { RelaxedNode, TreeNode } from '../tree/node.js';
import type { CutFamily, SolveOptions } from '../types.js';

export interface Briefing {
  scenario: Scenario;
  options: SolveOptions;
  /** Holds every node that will be sent. */
  base: Domain;
  seed: number;
  port: MessagePort;
}

export interface Task {
  node: TreeNode;
  incumbent: Solution;
  cost: number;
}

/** The answer to the oldest task, with all that the thread has learnt since its last report. */
export interface Report {
  relaxed: RelaxedNode | null;
  leastDiscarded: number;
  improved: Solution | null;
  cuts: Record<CutFamily, number>;
  lpSolves: number;
}

export type Reply = 'READY' | Report;
