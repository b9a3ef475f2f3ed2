export * from './dc-counts.js';
export * from './events.js';
export * from './mutations.js';
export * from './queries.js';
export * from './study.js';
