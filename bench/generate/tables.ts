import type { Scenario } from '../../src/scenario/types.js';

/** What a shape of scenario makes by itself. */
export type Tables = Omit<Scenario, 'formatVersion' | 'name' | 'description' | 'correlations'>;
