import { payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadScenarioView } from './loaders.js';

export const ScenarioPayload = payloadType(
  'ScenarioPayload',
  'The result of making or changing a scenario.',
  (t) =>
    t.field('scenario', {
      type: 'Scenario',
      description: 'The scenario at the revision that the mutation made. Null where there are errors.',
      resolve: ({ scenarioId, revision }, _, context) =>
        scenarioId ? loadScenarioView(context, { scenarioId, revision }) : null,
    }),
  source('src/store/scenarios/find', 'RevisionRef'),
);
