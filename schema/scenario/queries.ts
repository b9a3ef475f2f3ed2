import { booleanArg, idArg, intArg, nonNull, queryField, stringArg } from 'nexus';
import type { Prisma } from '../../src/store/generated/client.js';
import { findScenarios } from '../../src/store/scenarios/find.js';
import { pageArgs, pageById } from '../core/connection.js';
import { loadScenarioView } from './loaders.js';

export const scenario = queryField('scenario', {
  type: 'Scenario',
  description: 'One scenario. Null where there is no such scenario or revision.',
  args: {
    id: nonNull(idArg({ description: "The scenario's id." })),
    revision: intArg({ description: 'The revision to view. By default, the latest.' }),
  },
  resolve: (_, { id, revision }, context) => loadScenarioView(context, { scenarioId: id, revision }),
});

export const scenarios = queryField('scenarios', {
  type: nonNull('ScenarioConnection'),
  description: 'The scenarios that pass every filter given, in the order in which they were made.',
  args: {
    ...pageArgs,
    search: stringArg({ description: 'Only those with this text, in any case, in their name.' }),
    tag: stringArg({ description: 'Only those with this tag.' }),
    archived: booleanArg({
      description: 'Whether to list the archived ones. Null lists both kinds.',
      default: false,
    }),
    externalId: stringArg({ description: 'Only the one with this external id.' }),
    parentId: idArg({ description: 'Only the branches of this scenario.' }),
    newestFirst: booleanArg({ description: 'Whether to turn the order round.' }),
  },
  resolve(_, args, context) {
    const { db } = context;
    const where: Prisma.ScenarioWhereInput = {
      // Prisma passes the wildcards of LIKE through.
      name: args.search
        ? { contains: args.search.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' }
        : undefined,
      tags: args.tag == null ? undefined : { has: args.tag },
      archived: args.archived ?? undefined,
      externalId: args.externalId ?? undefined,
      parentId: args.parentId ?? undefined,
    };
    return pageById(args, context, {
      async read(after, take) {
        const page = await db.scenario.findMany({
          select: { id: true },
          where: { ...where, id: args.newestFirst ? { lt: after } : { gt: after } },
          orderBy: { id: args.newestFirst ? 'desc' : 'asc' },
          take,
        });
        const views = await findScenarios(
          db,
          page.map(({ id }) => ({ scenarioId: id })),
        );
        return views.filter((view) => view !== null).map((view) => [view.id, view]);
      },
      count: () => db.scenario.count({ where }),
    });
  },
});
