import { arg, nonNull, objectType } from 'nexus';
import type { HistoryOptions } from '../../src/files/options.js';
import { describeWarning, FileError, type FileProblem } from '../../src/files/report.js';
import { InputError, invalid } from '../../src/scenario/messages/problems.js';
import { sizeLimits } from '../../src/service/config.js';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { storeUpload } from '../../src/store/scenarios/upload.js';
import { mutation, payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadScenarioView } from '../scenario/loaders.js';

export const ProductEstimate = objectType({
  name: 'ProductEstimate',
  description: "How one product's demand was estimated.",
  definition(t) {
    t.nonNull.string('product', { description: 'The code of the product.' });
    t.nonNull.int('retailerCount', { description: 'How many retailers sold it.' });
    t.nonNull.float('shrinkage', {
      description: 'The share by which its correlations were pulled towards 0.',
    });
  },
});

export const DemandEstimate = objectType({
  name: 'DemandEstimate',
  description: 'What an estimate of demand rests on.',
  definition(t) {
    t.nonNull.field('period', { type: 'HistoryPeriod', description: 'What one observation covers.' });
    t.nonNull.int('periodCount', { description: 'How many observations there are.' });
    t.nonNull.string('firstDate', { description: 'The earliest date of the history, such as 2024-01-31.' });
    t.nonNull.string('lastDate', { description: 'The latest date of the history.' });
    t.nonNull.list.nonNull.field('products', {
      type: 'ProductEstimate',
      description: 'The products that were estimated.',
    });
  },
});

export const EstimateDemandPayload = payloadType(
  'EstimateDemandPayload',
  'The result of estimating demand.',
  (t) => {
    t.field('scenario', {
      type: 'Scenario',
      description:
        'The scenario with its new demand, or after a dry run as it stands. Null where there are errors.',
      resolve: ({ scenarioId, revision }, _, context) =>
        scenarioId ? loadScenarioView(context, { scenarioId, revision }) : null,
    });
    t.field('estimate', {
      type: 'DemandEstimate',
      description: 'What the estimate rests on. Null where there are errors.',
    });
    t.nonNull.list.nonNull.string('warnings', {
      description: 'Gaps, returns, repeated rows, and any trend or season that would pass for correlation.',
      resolve: ({ warnings = [] }) => warnings.map(describeWarning),
    });
  },
  source('src/store/scenarios/upload', 'StoredUpload'),
);

/** A list of sales is read as a table below a header, so its first item is row 2. */
function withPath(problem: FileProblem): FileProblem {
  const { file, row, column } = problem;
  if (file === undefined) return problem;
  if (file === 'csv')
    return { ...problem, message: describeWarning({ ...problem, file: undefined }), path: [file] };
  return { ...problem, path: row && row > 1 && column ? [file, String(row - 2), column] : [file] };
}

export const estimateDemand = mutation('estimateDemand', {
  description:
    "Estimates daily means and their covariance from sales, and stores them as the scenario's next revision.",
  payload: 'EstimateDemandPayload',
  args: {
    input: nonNull(arg({ type: 'EstimateDemandInput', description: 'The history, and how to read it.' })),
  },
  async perform(
    { input: { scenarioId: id, expectedRevision, sales, csv, idempotencyKey: _, ...given } },
    { tx, context: { keyId, config } },
  ) {
    if ((sales == null) === (csv == null)) throw new InputError([invalid([], 'Give either sales or csv.')]);
    if (sales?.length === 0) throw new InputError([invalid(['sales'], 'There are no sales.')]);
    await requireScenario(tx, id, { path: ['scenarioId'] });
    const options: HistoryOptions = Object.fromEntries(
      Object.entries(given).filter(([, value]) => value !== null),
    );
    const text =
      csv ?? JSON.stringify(sales?.map((sale) => ({ ...sale, product: sale.product ?? given.product })));
    const files = [{ name: sales ? 'sales' : 'csv', bytes: Buffer.from(text) }];
    try {
      return await storeUpload(
        tx,
        { kind: 'history', files, options: { ...options, limits: sizeLimits(config) } },
        { id, expectedRevision, action: 'estimateDemand', keyId },
      );
    } catch (error) {
      throw error instanceof FileError ? new InputError(error.problems.map(withPath)) : error;
    }
  },
});
