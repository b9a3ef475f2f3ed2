export * from './authors.js';
export * from './key.js';
export * from './mutations.js';
