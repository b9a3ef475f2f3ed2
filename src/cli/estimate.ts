import { Command } from 'commander';
import { PERIOD_NOUNS } from '../analysis/estimation/types.js';
import type { HistoryOptions } from '../files/options.js';
import { quote } from '../scenario/messages/problems.js';
import { countOf, formatFigure } from '../scenario/messages/wording.js';
import { withReadingFlags, withWarnings } from './inputs.js';

async function estimate(paths: string[], options: HistoryOptions): Promise<void> {
  const { loadPaths } = await import('../files/disk.js');
  const { estimateFromFiles } = await import('../files/history/estimate.js');
  const { scenarioJson } = await import('../files/export/scenario.js');
  const result = await withWarnings(estimateFromFiles(await loadPaths(paths), options));
  const history = `${countOf(result.periodCount, PERIOD_NOUNS[result.period])} from ${result.firstDate} to ${result.lastDate}`;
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
  .action(estimate);
