import { arg, idArg, inputObjectType, nonNull } from 'nexus';
import { MOST_AXES, MOST_POINTS } from '../../src/analysis/study.js';
import { faultOfName } from '../../src/scenario/checks/values.js';
import { InputError, invalid } from '../../src/scenario/messages/problems.js';
import { sizeLimits } from '../../src/service/config.js';
import { checkSolveOptions } from '../../src/solve-options.js';
import { checkMethod } from '../../src/solver/check-method.js';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { readRows } from '../../src/store/scenarios/rows.js';
import * as ending from '../../src/store/studies/cancel.js';
import { startStudy as start } from '../../src/store/studies/start.js';
import { idempotencyKeyArg, idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { loadStudy } from './loaders.js';

const studyArgs = { id: nonNull(idArg({ description: "The study's id." })), ...idempotencyKeyArg };

export const StudyPayload = payloadType(
  'StudyPayload',
  'The result of starting or cancelling a study.',
  (t) =>
    t.field('study', {
      type: 'Study',
      description: 'The study as it is now. Null where there are errors.',
      resolve: ({ studyId }, _, context) => (studyId ? loadStudy(context, studyId) : null),
    }),
  '{ studyId: string }',
);

export const StartStudyInput = inputObjectType({
  name: 'StartStudyInput',
  description: 'What to sweep.',
  definition(t) {
    t.nonNull.id('scenarioId', { description: "The base scenario's id." });
    t.int('revision', { description: 'The revision to start from. By default, the latest.' });
    t.string('name', { description: 'A name for people to read.' });
    t.nonNull.list.nonNull.field('axes', {
      type: 'AxisInput',
      description: `1 to ${MOST_AXES} axes, with at most ${MOST_POINTS} combinations of their values.`,
    });
    t.field('options', {
      type: 'SolveOptionsInput',
      description: 'How to solve each point. Limits hold for each.',
    });
    idempotencyKeyField(t);
  },
});

export const startStudy = mutation('startStudy', {
  description:
    'Enqueues a run for each point of a grid of changes, behind all single runs. Follow it with studyEvents.',
  payload: 'StudyPayload',
  args: { input: nonNull(arg({ type: 'StartStudyInput', description: 'What to sweep.' })) },
  startsJobs: true,
  async perform({ input }, { tx, context: { keyId, config } }) {
    const { scenarioId, name, axes } = input;
    const options = checkSolveOptions(input.options);
    const fault = typeof name === 'string' && faultOfName(name);
    if (fault) throw new InputError([invalid(['name'], `name ${fault}`)]);
    const { revision } = await requireScenario(tx, scenarioId, {
      revision: input.revision,
      path: ['scenarioId'],
    });
    const [[settings]] = await readRows(tx, 'settings', [{ scenarioId, revision }]);
    checkMethod(options, settings?.row ?? {});
    const limits = sizeLimits(config);
    return { studyId: (await start(tx, { scenarioId, revision, name, axes, options, limits, keyId })).id };
  },
});

export const cancelStudy = mutation('cancelStudy', {
  description: 'Cancels the points that have not ended. The others keep their results.',
  payload: 'StudyPayload',
  args: studyArgs,
  async perform({ id }, { tx }) {
    await ending.cancelStudy(tx, id);
    return { studyId: id };
  },
});

export const deleteStudy = mutation('deleteStudy', {
  description: 'Cancels a study, and deletes it with its runs.',
  payload: 'DeletePayload',
  args: studyArgs,
  async perform({ id }, { tx }) {
    await ending.deleteStudy(tx, id);
    return { deletedId: id };
  },
});
