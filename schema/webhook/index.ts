export * from './delivery.js';
export * from './mutations.js';
export * from './webhook.js';
