import { suggest } from '../../analysis/suggest.js';
import { checkSuggestion } from '../../analysis/suggestion/check.js';
import type { Suggestion, SuggestOptions } from '../../analysis/suggestion/types.js';
import type { Scenario } from '../../scenario/types.js';
import type { StepHooks } from '../../solver/types.js';
import { allTowns } from './gazetteer.js';

/** A smaller place is a village, or its people have not been counted. */
const LEAST_POPULATION = 1000;

export function suggestDcs(scenario: Scenario, options: SuggestOptions, hooks?: StepHooks): Suggestion {
  // Before the towns are read, which takes most of the time on a small scenario.
  checkSuggestion(scenario, options);
  const towns = [...allTowns()].filter(
    ({ isQuarter, population }) => !isQuarter && population >= LEAST_POPULATION,
  );
  return suggest(scenario, options, towns, hooks);
}
