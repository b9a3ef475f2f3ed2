import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Domain } from '../tree/domain.js';
import type { Goal } from './goal.js';
import type { Monitor } from './monitor.js';

/** What every part of one tree search shares. */
export interface SearchContext {
  problem: Problem;
  goal: Goal;
  monitor: Monitor;
  /** Looks for plans near a relaxation's answer in this domain. */
  round: (point: FractionalPoint, domain: Domain) => void;
}
