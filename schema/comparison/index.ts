export {
  compareRuns,
  Comparison,
  CostDelta,
  Delta,
  Move,
  moveConnection,
  ProductDelta,
} from './comparison.js';
export * from './cost-plan.js';
