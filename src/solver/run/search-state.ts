/** All that one thread needs to search a model. */
import type { Model } from '../../model/model.js';
import { Heuristics } from '../heuristics/heuristics.js';
import { buildProblem, type Problem } from '../problem/problem.js';
import { rootDomain, type Domain } from '../tree/domain.js';
import type { SolveOptions } from '../types.js';
import { Incumbent } from './incumbent.js';
import type { Monitor } from './monitor.js';

export interface SearchState {
  options: SolveOptions;
  monitor: Monitor;
  problem: Problem;
  /** What the scenario's rules allow, or the part of that which is searched. */
  rules: Domain;
  incumbent: Incumbent;
  heuristics: Heuristics;
}

/** Null where the rules plainly leave no plan. The decomposition is chosen by the model, unless it is given. */
export function setUp(
  model: Model,
  options: SolveOptions,
  monitor: Monitor,
  seed: number,
  splitsByProduct?: boolean,
): SearchState | null {
  return monitor.during('preparation', () => {
    const problem = buildProblem(model, monitor.checkpoint, splitsByProduct);
    const rules = rootDomain(problem);
    return rules && stateWithin(problem, rules, options, monitor, seed);
  });
}

/** For a search of only the plans in `rules` that cost less than `ceiling`. */
export function stateWithin(
  problem: Problem,
  rules: Domain,
  options: SolveOptions,
  monitor: Monitor,
  seed: number,
  ceiling?: number,
): SearchState {
  const incumbent = new Incumbent(problem, rules, monitor, ceiling);
  const heuristics = new Heuristics(problem, rules, incumbent, monitor, seed);
  return { options, monitor, problem, rules, incumbent, heuristics };
}
