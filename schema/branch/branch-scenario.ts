import { arg, extendType, inputObjectType, nonNull } from 'nexus';
import type { Change } from '../../src/scenario/changes/apply.js';
import { warningsOfChanges } from '../../src/scenario/changes/check.js';
import { sizeLimits } from '../../src/service/config.js';
import { branchScenario as branch, readBranches } from '../../src/store/scenarios/branches.js';
import { batched } from '../core/batched.js';
import { pageArgs, pageOfList } from '../core/connection.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';
import { loadScenarioView } from '../scenario/loaders.js';

const loadBranches = batched(readBranches);

export const BranchScenarioInput = inputObjectType({
  name: 'BranchScenarioInput',
  description: 'What to copy, and what to change in the copy.',
  definition(t) {
    t.nonNull.id('id', { description: "The parent's id." });
    t.int('revision', { description: 'The revision to copy. By default, the latest.' });
    t.nonNull.string('name', { description: "The branch's name." });
    t.list.nonNull.field('changes', {
      type: 'ChangeInput',
      description: 'The changes, which apply in order.',
    });
    t.list.nonNull.string('tags', { description: "The branch's tags. It takes none from its parent." });
    idempotencyKeyField(t);
  },
});

export const branchScenario = mutation('branchScenario', {
  description:
    'Copies a revision of a scenario into a new scenario, with changes. The parent stays as it is.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'BranchScenarioInput', description: 'What to copy and change.' })) },
  perform: ({ input: { id, revision, name, changes, tags } }, { tx, context: { keyId, config } }) =>
    branch(tx, {
      id,
      revision,
      name,
      changes: changes ?? [],
      tags: tags ?? [],
      limits: sizeLimits(config),
      action: 'branchScenario',
      keyId,
    }),
});

export const lineage = extendType({
  type: 'Scenario',
  definition(t) {
    t.field('parent', {
      type: 'Scenario',
      description:
        'The scenario that it was branched from, at the latest revision. Null if that has been deleted.',
      resolve: ({ parentId }, _, context) =>
        parentId ? loadScenarioView(context, { scenarioId: parentId }) : null,
    });
    t.int('parentRevision', {
      description: 'The revision of the parent that was copied. Null unless it is a branch.',
    });
    t.nonNull.list.nonNull.field('changes', {
      type: 'Change',
      description: 'What was changed when it was branched. For later edits as well, see diffScenarios.',
      resolve: ({ changes }) => (changes ?? []) as unknown as Change[],
    });
    t.nonNull.list.nonNull.string('changeWarnings', {
      description: 'What in those changes is allowed, but is seldom meant.',
      resolve: ({ changes }) => warningsOfChanges((changes ?? []) as unknown as Change[]),
    });
    t.nonNull.field('branches', {
      type: 'ScenarioConnection',
      description: 'The scenarios that were branched from it, archived ones included, oldest first.',
      args: pageArgs,
      resolve: async ({ id }, args, context) => pageOfList(await loadBranches(context, id), args, context),
    });
  },
});
