export * from './correlations.js';
export * from './create-scenario.js';
export * from './delete-scenario.js';
export * from './import-scenario.js';
export * from './payload.js';
export * from './queries.js';
export * from './scenario.js';
export { tableFields } from './table-fields.js';
export {
  CorrelationPairInput,
  CorrelationPairKeyInput,
  correlationListInputs,
  keyInputs,
  RemoveRowsInput,
  rowInputs,
} from './table-inputs.js';
export { tableTypes } from './table-types.js';
export { updateScenario, UpdateScenarioInput } from './update-scenario.js';
