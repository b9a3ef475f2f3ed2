export * from './diagnosis.js';
export * from './location-only.js';
export * from './simulation.js';
