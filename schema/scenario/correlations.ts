import { extendType, list, nonNull, objectType, stringArg } from 'nexus';
import { storedScenario } from '../../src/store/scenarios/read.js';
import type { StoredRows } from '../../src/store/scenarios/layout.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import type { Context } from '../core/context.js';
import { loadRows, revisionOf, type RowView } from './loaders.js';
import { revisionArg } from './table-fields.js';

async function partsOf<T extends 'correlation_pairs' | 'covariance_rows'>(
  { at, product }: RowView<'correlations'>,
  table: T,
  context: Context,
): Promise<StoredRows[T][]> {
  return (await loadRows(context, table, { ...at, codes: { product: [product] } })).map(({ row }) => row);
}

export const CorrelationPair = objectType({
  name: 'CorrelationPair',
  description: 'The correlation of two retailers, which replaces the uniform one.',
  definition(t) {
    t.nonNull.string('a', { description: 'The code of one retailer.' });
    t.nonNull.string('b', { description: 'The code of the other.' });
    t.nonNull.float('correlation', { description: 'From -1 to 1.' });
  },
});

export const correlationLists = extendType({
  type: 'Correlation',
  definition(t) {
    t.nonNull.list.nonNull.field('pairs', {
      type: 'CorrelationPair',
      description: 'The pairs of retailers that have their own correlation.',
      resolve: (entry, _, context) => partsOf(entry, 'correlation_pairs', context),
    });
    t.list.nonNull.string('retailers', {
      description: 'The retailers of the full matrix. Null where the entry is not in that form.',
      async resolve(entry, _, context) {
        const rows = await partsOf(entry, 'covariance_rows', context);
        return rows.length > 0 ? rows.map(({ retailer }) => retailer) : null;
      },
    });
    t.list.nonNull.list.nonNull.float('covariance', {
      description: 'The full matrix, in the order of `retailers`. Null where the entry is not in that form.',
      async resolve(entry, _, context) {
        const rows = await partsOf(entry, 'covariance_rows', context);
        return rows.length > 0 ? rows.map(({ covariances }) => covariances) : null;
      },
    });
  },
});

export const Covariance = objectType({
  name: 'Covariance',
  description: "The covariance of retailers' daily demand for one product.",
  definition(t) {
    t.nonNull.list.nonNull.string('retailers', { description: 'The codes of the rows and columns.' });
    t.nonNull.list.nonNull.list.nonNull.float('matrix', { description: 'Row by row.' });
  },
});

export const covarianceField = extendType({
  type: 'Scenario',
  definition(t) {
    t.field('covariance', {
      type: 'Covariance',
      description:
        'The matrix that the solver uses, whichever form it was given in. Null for an unknown product.',
      args: {
        product: nonNull(stringArg({ description: 'The code of the product.' })),
        retailers: list(
          nonNull(stringArg({ description: 'The rows and columns to give. By default, all.' })),
        ),
        revision: revisionArg,
      },
      async resolve(scenario, args, { db }) {
        const { scenarioId, revision } = revisionOf(scenario, args.revision);
        const stored = await storedScenario(db, scenarioId, revision, ['supply', 'lanes']);
        return inThread(tasks.covarianceMatrix(stored, args.product, args.retailers));
      },
    });
  },
});
