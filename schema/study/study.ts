import { extendType, objectType } from 'nexus';
import { axisLabel } from '../../src/analysis/study.js';
import { inputAndOutput } from '../branch/changes.js';
import { warningsOfChanges } from '../../src/scenario/changes/check.js';
import { connectionType } from '../core/connection.js';
import { source } from '../core/source.js';
import { savingFields } from '../run/baseline.js';
import { loadRun } from '../run/loaders.js';
import { loadByCode, loadScenarioView } from '../scenario/loaders.js';
import { loadTable } from './loaders.js';

export const axisTypes = inputAndOutput(
  'Axis',
  'A change, and the values to try for it.',
  source('src/analysis/study', 'Axis'),
  (t, parameter) => {
    t.nonNull.field('parameter', { type: parameter, description: 'What to change.' });
    t.nonNull.field('operation', { type: 'ChangeOperation', description: 'How to change it.' });
    t.nonNull.list.field('values', {
      type: 'FieldValue',
      description: 'The values. Those next to each other warm-start each other.',
    });
  },
);

export const labelOfAxis = extendType({
  type: 'Axis',
  definition(t) {
    t.nonNull.string('label', {
      description: 'A heading for the axis, such as "demand.mean × (milk)".',
      resolve: axisLabel,
    });
  },
});

export const Study = objectType({
  name: 'Study',
  description: 'A sweep over one or more axes, with a run for each combination of their values.',
  sourceType: source('src/store/studies/study', 'Study'),
  definition(t) {
    t.nonNull.id('id', { description: "The study's id." });
    t.string('name', { description: 'A name for people to read.' });
    t.field('scenario', {
      type: 'Scenario',
      description: 'Its base, at the latest revision.',
      resolve: ({ scenarioId }, _, context) => loadScenarioView(context, { scenarioId }),
    });
    t.nonNull.int('revision', { description: 'The revision of the base that each point changes.' });
    t.nonNull.list.nonNull.field('axes', {
      type: 'Axis',
      description: 'The axes, whose changes apply in this order.',
    });
    t.nonNull.list.nonNull.string('changeWarnings', {
      description: 'What in the axes is allowed, but is seldom meant.',
      resolve: ({ axes }) => warningsOfChanges(axes),
    });
    t.nonNull.field('options', { type: 'SolveOptions', description: 'How each point is solved.' });
    t.nonNull.field('status', {
      type: 'RunStatus',
      description: 'COMPLETED once every point has ended, also where some are invalid, infeasible or failed.',
    });
    t.nonNull.int('pointCount', { description: 'How many points it has.' });
    t.nonNull.int('endedCount', { description: 'How many of them have ended. An invalid one ends at once.' });
    t.nonNull.list.nonNull.field('points', {
      type: 'StudyPoint',
      description: 'Its table: every point, with the last axis turning fastest.',
      resolve: async (study, _, context) => (await loadTable(context, study)).points,
    });
    t.nonNull.list.nonNull.field('dcFrequencies', {
      type: 'DcFrequency',
      description: 'How often each DC opens, the most often first.',
      resolve: async (study, _, context) =>
        (await loadTable(context, study)).dcFrequencies.map((each) => ({ ...each, solved: study })),
    });
    t.string('currency', {
      description: "Its base's label for money.",
      resolve: async (study, _, context) => (await loadTable(context, study)).currency,
    });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was started.' });
    t.field('endedAt', { type: 'DateTime', description: 'When its last point ended.' });
  },
});

export const studyConnection = connectionType('Study');

export const StudyPoint = objectType({
  name: 'StudyPoint',
  description: "One combination of the axes' values.",
  sourceType: source('src/analysis/study-table', 'StudyPoint'),
  definition(t) {
    t.nonNull.int('index', { description: "Its place among the study's points, from 0." });
    t.nonNull.list.field('values', {
      type: 'FieldValue',
      description: 'Its values, in the order of the axes.',
    });
    t.field('run', {
      type: 'Run',
      description: 'Null where these values make the scenario invalid; errors then says why.',
      resolve: ({ runId }, _, context) => (runId ? loadRun(context, runId) : null),
    });
    t.nonNull.list.nonNull.field('errors', {
      type: 'UserError',
      description: 'Why the point is invalid, if it is.',
    });
    t.field('status', { type: 'RunStatus', description: "Its run's status." });
    t.field('outcome', { type: 'Outcome', description: "Its run's outcome." });
    t.field('costs', { type: 'Costs', description: 'What its best plan costs. Null where it has none.' });
    t.list.nonNull.string('openDcs', { description: 'The codes of the DCs that this plan opens.' });
    savingFields(t);
    t.int('openDcCount', {
      description: 'How many DCs this plan opens.',
      resolve: ({ openDcs }) => openDcs?.length ?? null,
    });
  },
});

export const DcFrequency = objectType({
  name: 'DcFrequency',
  description: 'How often a DC opens, over the points that have ended with a plan.',
  sourceType: source('schema/run/plan', `InPlan<${source('src/analysis/study', 'DcFrequency')}>`),
  definition(t) {
    t.nonNull.string('dc', { description: "The DC's code." });
    t.string('name', {
      description: "The DC's name.",
      resolve: async ({ dc, solved }, _, context) =>
        (await loadByCode(context, 'dcs', solved, dc)).name ?? null,
    });
    t.nonNull.int('openCount', { description: 'At how many points it opens.' });
    t.nonNull.float('share', {
      description:
        'The same as a share. Unless the DC is forced, 1 is a safe choice, and one well below is marginal.',
    });
    t.nonNull.boolean('forced', {
      description:
        'Whether its status or a FORCED lane keeps it open at any of these points, so that it was not chosen.',
    });
  },
});
