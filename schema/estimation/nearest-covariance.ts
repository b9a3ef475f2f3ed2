import { arg, list, nonNull, objectType, queryField } from 'nexus';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { source } from '../core/source.js';

export const NearestCovariance = objectType({
  name: 'NearestCovariance',
  description: 'The valid matrix that is nearest to a given one, and how far from it.',
  sourceType: source('src/analysis/nearest-matrix', 'NearestMatrix'),
  definition(t) {
    t.nonNull.list.nonNull.list.nonNull.float('covariance', {
      description: 'Positive semidefinite, with the variances that were given.',
    });
    t.nonNull.float('distance', {
      description: 'The Frobenius norm of the change in the correlations. 0 for a valid matrix.',
    });
    t.nonNull.float('largestChange', { description: 'The largest change in one correlation.' });
    t.nonNull.list.nonNull.int('largestAt', {
      description: 'The row and the column of that change, counted from 0.',
    });
  },
});

export const nearestCovariance = queryField('nearestCovariance', {
  type: 'NearestCovariance',
  description:
    'Repairs a matrix that is not positive semidefinite, by moving its correlations as little as possible. It stores nothing.',
  args: {
    covariance: arg({
      type: nonNull(list(nonNull(list(nonNull('Float'))))),
      description: 'A symmetric matrix of covariances, or of correlations.',
    }),
  },
  resolve: (_, { covariance }) => inThread(tasks.nearestCovariance(covariance)),
});
