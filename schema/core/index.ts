export { PageInfo } from './connection.js';
export * from './scalars.js';
export * from './user-error.js';
export * from './roots.js';
