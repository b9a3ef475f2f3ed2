export { Baseline, BaselineMove, baselineMoveConnection, baselineOfRun } from './baseline.js';
export * from './cancel-run.js';
export * from './enums.js';
export * from './events.js';
export { Reason, Warning } from './findings.js';
export * from './indicators.js';
export * from './options.js';
export {
  Assignment,
  assignmentConnection,
  Costs,
  OpenDc,
  Plan,
  Policy,
  Room,
  UnservedDemand,
} from './plan.js';
export * from './progress.js';
export * from './queries.js';
export * from './run.js';
export * from './start-run.js';
