import { type core, enumType, inputObjectType } from 'nexus';
import { idempotencyKeyField } from '../core/mutation.js';

/** The values are those of the command line, and their names are the same in capitals. */
function choices(
  name: string,
  description: string,
  values: Record<string, string>,
): core.NexusEnumTypeDef<string> {
  const members = Object.entries(values).map(([value, description]) => ({
    name: value.toUpperCase().replace('-', '_'),
    value,
    description,
  }));
  return enumType({ name, description, members });
}

export const historyEnums = [
  choices('HistoryPeriod', 'What one figure of a sales history covers.', {
    day: 'One day.',
    week: 'Seven days.',
    month: 'A calendar month, or a fiscal one of four or five weeks.',
    'four-weeks': 'Twenty-eight days.',
  }),
  choices('GapRule', 'What a period without any record means.', {
    zero: 'Nothing was sold.',
    skip: 'The data are missing, so the period is left out.',
  }),
  choices('DateOrder', 'The order of the parts of a date such as 01/02/03.', {
    dmy: 'Day, month, year.',
    mdy: 'Month, day, year.',
    ymd: 'Year, month, day.',
  }),
  choices('DecimalMark', 'What stands before the fraction of a number.', {
    point: 'As in 1,234.50.',
    comma: 'As in 1.234,50.',
  }),
];

export const SaleInput = inputObjectType({
  name: 'SaleInput',
  description: 'What one retailer sold in one period, or in one sale.',
  definition(t) {
    t.nonNull.string('date', { description: 'Such as 2024-01-31, 2024-W05 or 2024-01.' });
    t.nonNull.string('retailer', { description: 'The code of the retailer.' });
    t.string('product', { description: "The code of the product. By default, the input's `product`." });
    t.nonNull.float('quantity', { description: 'Units sold. A return is negative.' });
  },
});

export const EstimateDemandInput = inputObjectType({
  name: 'EstimateDemandInput',
  description: 'A history of sales, as either `sales` or `csv`, and the scenario whose demand it gives.',
  definition(t) {
    t.nonNull.id('scenarioId', {
      description: "The scenario's id. It must have the history's retailers and products.",
    });
    t.int('expectedRevision', {
      description: 'If this is not the latest revision, the result is a CONFLICT.',
    });
    t.list.nonNull.field('sales', { type: 'SaleInput', description: 'The history as a list.' });
    t.string('csv', {
      description: 'The history as CSV text, with a row for each sale or a column for each retailer.',
    });
    t.string('product', {
      description:
        'The product that was sold, or the one to pick from many. By default, all that the history names.',
    });
    t.float('shrinkage', {
      description:
        'From 0, the sample covariance, to 1, no correlation. By default, the Ledoit–Wolf estimate.',
    });
    t.field('period', {
      type: 'HistoryPeriod',
      description:
        'What a row covers, or what to add daily rows up to. By default, the step between the dates.',
    });
    t.field('gaps', {
      type: 'GapRule',
      description: 'By default, ZERO for a gap of under a week, and SKIP for a longer one.',
    });
    t.string('since', { description: 'The first date that counts, such as 2024-01-31.' });
    t.string('until', { description: 'The last date that counts.' });
    t.field('dateOrder', { type: 'DateOrder', description: 'Needed where the dates do not show it.' });
    t.field('decimal', {
      type: 'DecimalMark',
      description: 'Needed where the numbers in `csv` do not show it.',
    });
    t.list.nonNull.string('map', {
      description: 'Meanings for the columns of `csv`, each as HEADER=FIELD, such as Branch=retailer.',
    });
    t.boolean('dryRun', { description: 'Whether to report on the estimate and store nothing.' });
    idempotencyKeyField(t);
  },
});
