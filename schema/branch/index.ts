export * from './branch-scenario.js';
export {
  ChangeOperation,
  changeTypes,
  FieldValue,
  parameterTypes,
  remedy,
  ScenarioTable,
} from './changes.js';
export * from './diff.js';
export * from './history.js';
export * from './tags.js';
