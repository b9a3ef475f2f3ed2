import type { DualStart } from '../lagrangian/start.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Domain } from './domain.js';

/** Plain data, so that a node can be sent to another thread. */
export interface TreeNode {
  domain: Domain;
  bound: number;
  depth: number;
  /** Where the Lagrangian dual was last left on the way to this node. */
  start: DualStart;
}

export interface RelaxedNode extends TreeNode {
  point: FractionalPoint;
}

export interface Relaxation {
  /** Raises the node's bound and narrows its domain. Null where the goal has discarded all of it. */
  relax(node: TreeNode, onBound: (bound: number) => void): RelaxedNode | null;
  /** Frees what no garbage collector would. */
  dispose?(): void;
}
