import type { Network, Plan } from '../model/plan.js';

export const METHODS = ['BRANCH_AND_CUT', 'CONIC', 'LAGRANGIAN'] as const;
export type Method = (typeof METHODS)[number];

export const PHASES = ['PREPARING', 'LAGRANGIAN_ROOT', 'ROOT_CUTS', 'TREE', 'DONE'] as const;
export type Phase = (typeof PHASES)[number];

export const CUT_FAMILIES = [
  'LINK',
  'POLYMATROID',
  'SAFETY_STOCK',
  'CAPACITY',
  'COVER',
  'EXTENDED_COVER',
] as const;
export type CutFamily = (typeof CUT_FAMILIES)[number];

export const OUTCOMES = ['OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** NUMERICAL_LIMIT: the search ended, but rounding kept it from closing the gap that was asked for. */
export const STOP_REASONS = ['TIME_LIMIT', 'NODE_LIMIT', 'CANCELLED', 'NUMERICAL_LIMIT'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

export const DEFAULT_RELATIVE_GAP = 1e-4;

/** Plain JSON, so that options can be stored and sent to a thread. */
export interface SolveOptions {
  relativeGap?: number;
  timeLimitSeconds?: number;
  nodeLimit?: number;
  method?: Method;
  /** Default true. */
  coverCuts?: boolean;
  /** Default 1, with which the same input gives the same result. */
  threads?: number;
  /** A plan to start from. It is repaired where the scenario has changed. */
  warmStart?: Network;
}

/** Every figure is finite. Null means not known yet. */
export interface Progress {
  incumbent: number | null;
  bound: number | null;
  gap: number | null;
  nodes: number;
  openNodes: number;
  seconds: number;
  phase: Phase;
  cuts: Record<CutFamily, number>;
}

/** The search's own events have its statistics so far, so that a run that is cut short keeps them. */
export type SolveEvent = { progress: Progress; statistics?: Statistics } & (
  { kind: 'PROGRESS' } | { kind: 'INCUMBENT'; plan: Plan }
);

/** The search is synchronous, so it calls these from inside its loops. */
export interface SolveHooks {
  /** Called a few times a second at the most. Bounds never fall and incumbents never rise. */
  onEvent?: (event: SolveEvent) => void;
  /** Polled often. True ends the search with its best plan and bound. */
  shouldStop?: () => boolean;
}

/** How far a job of many searches has come. */
export interface Step {
  done: number;
  /** It may rise as the job learns what there is to do. */
  total: number;
  /** What is being done, in words. */
  step: string;
  seconds: number;
}

export interface StepHooks extends Pick<SolveHooks, 'shouldStop'> {
  /** Called as each step begins, and a few times a second during a search. */
  onStep?: (step: Step) => void;
}

export interface Statistics {
  firstPlanSeconds: number | null;
  lpSolves: number;
  /** Where the time went, by activity. */
  secondsIn: Record<string, number>;
}

export interface SearchResult {
  outcome: Outcome;
  /** Null where the search ran to its end. */
  stoppedBy: StopReason | null;
  progress: Progress;
  plan: Plan | null;
  statistics: Statistics;
}
