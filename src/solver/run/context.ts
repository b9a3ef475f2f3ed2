import type { FractionalPoint } from '../problem/solution.js';
import type { Problem } from '../problem/problem.js';
import type { Goal } from './goal.js';
import type { Monitor } from './monitor.js';

/** What every part of one tree search shares. */
export interface SearchContext {
  problem: Problem;
  goal: Goal;
  monitor: Monitor;
  /** Tries to make a plan from a relaxation's answer. */
  round: (point: FractionalPoint) => void;
}
