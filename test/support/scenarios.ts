import { readFileSync } from 'node:fs';
import { generateScenario } from '../../bench/generate/generate-scenario.js';
import { packagePath } from '../../src/system/paths.js';

export const EXAMPLE_FILE = packagePath('examples/cities-18.json');

export const exampleDocument = () => JSON.parse(readFileSync(EXAMPLE_FILE, 'utf8'));

/** With `ENDLESS`, it soon has a plan and a bound, and no proof for far longer than a test lasts. */
export const hardDocument = () =>
  generateScenario({ seed: 1, retailers: 400, dcs: 60, products: 3, capacity: 'tight' });

/** Small, yet its root leaves a gap. */
export const branchingDocument = () =>
  generateScenario({ seed: 1, retailers: 18, dcs: 8, products: 2, capacity: 'tight' });

export const ENDLESS = { relativeGap: 0 };
