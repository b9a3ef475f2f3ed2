import type { FractionalPoint } from '../problem/solution.js';
import type { Domain } from './domain.js';

/** `Start` is whatever lets a relaxation begin from where it ended at the parent. */
export interface TreeNode<Start> {
  domain: Domain;
  bound: number;
  depth: number;
  start: Start;
}

export interface RelaxedNode<Start> extends TreeNode<Start> {
  point: FractionalPoint;
}

export interface Relaxation<Start> {
  /** Raises the node's bound and narrows its domain. Null where the goal has discarded all of it. */
  relax(node: TreeNode<Start>, onBound: (bound: number) => void): RelaxedNode<Start> | null;
}
