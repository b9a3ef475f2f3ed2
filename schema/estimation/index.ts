export * from './estimate-demand.js';
export * from './inputs.js';
export * from './nearest-covariance.js';
