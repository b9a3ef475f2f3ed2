import { Command, InvalidArgumentError, Option } from 'commander';
import { GAP_RULES, PERIODS } from '../analysis/estimation/types.js';
import { DATE_ORDERS, type HistoryOptions } from '../files/options.js';
import { quote } from '../scenario/problems.js';
import { countOf, formatFigure } from '../scenario/wording.js';
import { withReadingFlags, withWarnings } from './inputs.js';

function shrinkageOf(text: string): number | 'auto' {
  if (text === 'auto') return text;
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be auto, or a number from 0 to 1.');
}

type Flags = Omit<HistoryOptions, 'shrinkage'> & { shrinkage: number | 'auto' };

async function estimate(paths: string[], flags: Flags): Promise<void> {
  const { loadPaths } = await import('../files/disk.js');
  const { estimateFromFiles } = await import('../files/history/estimate.js');
  const { scenarioJson } = await import('../files/export/scenario.js');
  const options = { ...flags, shrinkage: flags.shrinkage === 'auto' ? undefined : flags.shrinkage };
  const result = await withWarnings(estimateFromFiles(await loadPaths(paths), options));
  const history = `${countOf(result.periodCount, result.period)} from ${result.firstDate} to ${result.lastDate}`;
  for (const { product, retailerCount, shrinkage } of result.products) {
    process.stderr.write(
      `${quote(product)}: ${countOf(retailerCount, 'retailer')}, ${history}, shrinkage ${formatFigure(shrinkage)}.\n`,
    );
  }
  process.stdout.write(scenarioJson({ demand: result.demand, correlations: result.correlations }));
}

export const estimateCommand = withReadingFlags(new Command('estimate'))
  .description('print the demand and correlations that a sales history implies, ready to lay over a scenario')
  .argument('<history...>', 'sales by date and retailer, as CSV or a workbook')
  .option(
    '--product <code>',
    'the product that was sold, or the one to pick from many (default: all that the history names)',
  )
  .option(
    '--shrinkage <amount>',
    'auto for Ledoit-Wolf, or from 0 (the sample covariance) to 1 (no correlation)',
    shrinkageOf,
    'auto',
  )
  .addOption(
    new Option('--period <period>', 'what a row covers, or what to add daily rows up to').choices(PERIODS),
  )
  .addOption(
    new Option('--gaps <rule>', 'whether a period with no record had no sales, or is left out').choices(
      GAP_RULES,
    ),
  )
  .addOption(new Option('--date-order <order>', 'the order in dates such as 01/02/2024').choices(DATE_ORDERS))
  .action(estimate);
