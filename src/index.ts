/** The library: checking, changing and solving scenarios, with no server or database. */
export { type Comparison, comparePlans } from './analysis/compare.js';
export { costPlan, type GivenPlan } from './analysis/cost-plan.js';
export { diagnose, type Diagnosis } from './analysis/diagnose.js';
export type { Reason } from './analysis/diagnosis/reason.js';
export { locationOnlyPlan, type LocationOnlyResult } from './analysis/location-only.js';
export { simulate, type Simulation } from './analysis/simulate.js';
export type * from './model/plan.js';
export { checkScenario } from './scenario/check.js';
export { applyChanges } from './scenario/changes.js';
export type { Change } from './scenario/changes/types.js';
export { diffScenarios, type ScenarioDiff } from './scenario/diff.js';
export { overlay, type ScenarioPatch } from './scenario/overlay.js';
export { InputError, type Problem } from './scenario/problems.js';
export type * from './scenario/types.js';
export { solve, type SolveResult } from './solve.js';
export type * from './solver/types.js';
