import { Command } from 'commander';
import { MOST_SUGGESTIONS, type SuggestOptions } from '../analysis/suggestion/types.js';
import { RESULT_FORMATS } from '../files/export/formats.js';
import { countOf } from '../scenario/messages/wording.js';
import { parseNumber, wholeNumberUpTo } from './flags.js';
import { type InputFlags, loadInputs, withInputs } from './inputs.js';
import { formatOfTarget } from './target.js';
import { printable } from './text.js';

type Flags = InputFlags & SuggestOptions & { to?: string; quiet?: boolean };

async function suggest(paths: string[], flags: Flags): Promise<void> {
  const { count, like, fixedCost, to } = flags;
  const format = to && formatOfTarget(to, RESULT_FORMATS);
  const [scenario, { suggestDcs }, { writeCandidates }, { saveFile }] = await Promise.all([
    loadInputs(paths, { ...flags, mayLackTables: true }),
    import('../files/places/suggest-dcs.js'),
    import('../files/export/decisions.js'),
    import('../files/disk.js'),
  ]);
  const suggestion = suggestDcs(scenario, { count, like, fixedCost });
  if (format) await saveFile(to, writeCandidates(suggestion.overlay, format));
  else process.stdout.write(writeCandidates(suggestion.overlay, 'json'));
  for (const warning of suggestion.warnings) console.error(`Warning: ${printable(warning)}`);
  if (flags.quiet) return;
  const copied = suggestion.like === null ? '' : ` like ${suggestion.like}`;
  const towns = suggestion.towns.map(({ name }) => name).join(', ');
  console.error(printable(`${countOf(suggestion.towns.length, 'new DC')}${copied}: ${towns}.`));
}

export const suggestCommand = withInputs(new Command('suggest'))
  .description('print new candidate DCs at real towns, as JSON to lay over the scenario')
  .requiredOption('--count <k>', `how many, up to ${MOST_SUGGESTIONS}`, wholeNumberUpTo(MOST_SUGGESTIONS, 1))
  .option(
    '--like <dc>',
    'the DC whose costs, sizes, zones and supply terms they copy (default: a typical one)',
  )
  .option('--fixed-cost <amount>', 'their fixed cost, which a scenario with no DC needs', parseNumber)
  .option('--to <file>', 'save them as .json, .xlsx, .zip or .csv instead')
  .option('--json', 'print JSON, as it does anyway')
  .option('--quiet', 'do not list the towns on standard error')
  .action(suggest);
