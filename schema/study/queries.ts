import { extendType, idArg, nonNull, queryField } from 'nexus';
import { listStudies } from '../../src/store/studies/study.js';
import { pageArgs, pageById, pageOfList } from '../core/connection.js';
import { loadStudiesOf, loadStudy } from './loaders.js';

export const study = queryField('study', {
  type: 'Study',
  description: 'One study. Null where there is no such study.',
  args: { id: nonNull(idArg({ description: "The study's id." })) },
  resolve: (_, { id }, context) => loadStudy(context, id),
});

export const studies = queryField('studies', {
  type: nonNull('StudyConnection'),
  description: 'All studies, latest first.',
  args: pageArgs,
  resolve: (_, args, context) =>
    pageById(args, context, {
      read: async (after, limit) =>
        (await listStudies(context.db, { id: { lt: after } }, limit)).map((each) => [each.id, each]),
      count: () => context.db.study.count(),
    }),
});

export const studiesOfScenario = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.field('studies', {
      type: 'StudyConnection',
      description: 'The studies of all its revisions, latest first.',
      args: pageArgs,
      resolve: async ({ id }, args, context) => pageOfList(await loadStudiesOf(context, id), args, context),
    });
  },
});

export const studyOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.field('study', {
      type: 'Study',
      description: 'The study of which it solves a point, if any.',
      resolve: ({ studyId }, _, context) => (studyId ? loadStudy(context, studyId) : null),
    });
    t.nonNull.list.nonNull.field('changes', {
      type: 'Change',
      description:
        "What that point changes in the run's revision. Give them to branchScenario to keep the point.",
      resolve: ({ changes }) => (changes ?? []) as never,
    });
  },
});
