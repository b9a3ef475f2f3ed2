export * from './diagnosis.js';
export * from './location-only.js';
export * from './simulated.js';
export * from './simulation.js';
export * from './missing-figures.js';
