import { Command } from 'commander';
import { BASE, checkFutureCount, type Future, MOST_FUTURES } from '../analysis/decisions/futures.js';
import { RESULT_FORMATS } from '../files/export/formats.js';
import { titleOf } from '../files/sheet.js';
import { InputError, invalid } from '../scenario/messages/problems.js';
import { tasks } from '../threads/call.js';
import { preloadSolver } from '../threads/solve-in-thread.js';
import { watchInThread } from '../threads/watch.js';
import { formatStress } from './decision-tables.js';
import { EXIT } from './exit-status.js';
import { type InputFlags, loadInputs, withInputs } from './inputs.js';
import { alternativesOption, optionsOf, type SolveFlags, withProgress, withSolveFlags } from './solving.js';
import { formatOfTarget } from './target.js';

type Flags = InputFlags & SolveFlags & { future?: string[]; ready?: boolean; json?: boolean; to?: string };

async function stress(paths: string[], flags: Flags): Promise<void> {
  const { future: files = [], ready, to } = flags;
  const format = to && formatOfTarget(to, RESULT_FORMATS);
  if (files.length === 0 && !ready)
    throw new InputError([
      invalid([], 'Give a future with --future FILE, or ask for the ready ones with --ready.'),
    ]);
  checkFutureCount(files.length);
  const [base] = await Promise.all([loadInputs(paths, flags), preloadSolver()]);
  const futures: Future[] = [];
  for (const file of files)
    futures.push({ name: nameOf(file, futures), scenario: await loadInputs([file], flags, base) });

  const result = await withProgress(flags, (watch) =>
    watchInThread((hooks) => tasks.stress(base, futures, { ...optionsOf(flags), ready }, hooks), watch),
  );
  console.log(flags.json ? JSON.stringify(result, null, 2) : formatStress(result, base));
  if (format) {
    const [{ writeStress }, { saveFile }] = await Promise.all([
      import('../files/export/decisions.js'),
      import('../files/disk.js'),
    ]);
    await saveFile(to, writeStress(result, format));
  }
  if (result.futures[0].best === null) process.exitCode = EXIT.noPlan;
}

/** Files in two folders may have one name. */
function nameOf(path: string, earlier: Future[]): string {
  const title = titleOf({ file: path.replace(/[/\\]+$/, '') }).trim() || 'future';
  let name = title;
  for (let n = 2; name === BASE || earlier.some((future) => future.name === name); n++)
    name = `${title} (${n})`;
  return name;
}

export const stressCommand = withInputs(withSolveFlags(new Command('stress')))
  .description("fix each good network's DCs, and find what it would cost in other futures")
  .option(
    '--future <file...>',
    `a file to lay over the scenario as one future; may be repeated, up to ${MOST_FUTURES}`,
  )
  .option(
    '--ready',
    'add the ready futures: demand up and down, dearer freight, slower supply, stronger correlation, and the loss of each DC',
  )
  .addOption(alternativesOption('also test this many of the next best networks'))
  .option('--json', 'print the result as JSON')
  .option('--to <file>', 'also save it as .xlsx, .zip, .csv or .json')
  .action(stress);
