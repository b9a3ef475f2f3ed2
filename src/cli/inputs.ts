/** The INPUT... of every command that takes a scenario. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { GAP_RULES, PERIODS } from '../analysis/estimation/types.js';
import { DATE_ORDERS, DECIMAL_MARKS, type ImportOptions } from '../files/options.js';
import { describeWarning, FileError, type FileWarning } from '../files/report.js';
import { quote } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';
import { formatFigure } from '../scenario/messages/wording.js';

export type InputFlags = ImportOptions;

function shrinkageOf(text: string): number | 'auto' {
  if (text === 'auto') return text;
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('It must be auto, or a number from 0 to 1.');
}

const collect = (entry: string, entries: string[] = []): string[] => [...entries, entry];

/** The flags that say how any table or history is written. */
export function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup('Reading files:')
    .option(
      '--map <header=field>',
      'read a column as this field, give its unit with HEADER=FIELD (UNIT), or skip it with HEADER=; may be repeated',
      collect,
    )
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where 1,234 is ambiguous').choices(DECIMAL_MARKS),
    )
    .option('--encoding <name>', 'the encoding of text that is not Unicode, such as windows-1251')
    .option('--separator <character>', 'the separator of CSV files, or "tab"')
    .optionsGroup('Reading a sales history:')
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
    .addOption(
      new Option('--date-order <order>', 'the order in dates such as 01/02/2024').choices(DATE_ORDERS),
    )
    .option('--since <date>', 'the first date that counts, such as 2024-01-31')
    .option('--until <date>', 'the last date that counts')
    .optionsGroup('Options:');
}

export function withInputs(command: Command): Command {
  return withReadingFlags(command)
    .argument(
      '<input...>',
      'a scenario (JSON, a workbook, or a zip or folder of CSV files), then files to lay over it; or lists of places and products, and sales',
    )
    .optionsGroup('Reading files:')
    .option('--table <name>', 'the table of a lone file, where neither its name nor its header tells')
    .option(
      '--sheet <name=table>',
      'what a file or sheet holds: a table, history, or nothing to skip it; may be repeated',
      collect,
    )
    .option('--product <code>', 'the product of tables that have no product column')
    .option('--replace', 'let the tables of later inputs replace those of the first')
    .option('--repair-matrices', 'move a matrix that is not positive semidefinite to the nearest one that is')
    .optionsGroup('Options:');
}

function printWarnings(warnings: readonly FileWarning[]): void {
  for (const warning of warnings) process.stderr.write(`Warning: ${describeWarning(warning)}\n`);
}

/** Prints the warnings of a read, whether it succeeds or not. */
export async function withWarnings<T extends { warnings: FileWarning[] }>(read: Promise<T>): Promise<T> {
  try {
    const result = await read;
    printWarnings(result.warnings);
    return result;
  } catch (error) {
    if (error instanceof FileError) printWarnings(error.warnings);
    throw error;
  }
}

export async function loadInputs(
  paths: string[],
  flags: InputFlags = {},
  base?: Scenario,
): Promise<Scenario> {
  const { readInputs } = await import('../files/read-inputs.js');
  const { scenario, repairs } = await withWarnings(readInputs(paths, flags, base));
  for (const { product, distance, largestChange, retailers } of repairs) {
    const most = `${formatFigure(largestChange)}, between ${retailers.map(quote).join(' and ')}`;
    const moved = `its correlations moved by ${formatFigure(distance)} in all, and at most by ${most}`;
    printWarnings([{ message: `Took the nearest valid matrix for ${quote(product)}: ${moved}.` }]);
  }
  return scenario;
}
