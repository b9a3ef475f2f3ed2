import { Command } from 'commander';
import { SCENARIO_FORMATS } from '../files/export/formats.js';
import { fileError } from '../files/report.js';
import { titleOf } from '../files/sheet.js';
import { loadInputs, withInputs, type InputFlags } from './inputs.js';
import { formatOfTarget } from './target.js';

async function convert(
  paths: string[],
  flags: InputFlags & { to?: string; dryRun?: boolean },
): Promise<void> {
  if (flags.dryRun) return (await import('./dry-run.js')).printChanges(paths, flags);
  if (flags.to === undefined) throw fileError({}, 'Name the file to write with --to, or use --dry-run.');
  const format = flags.to === '-' ? 'json' : formatOfTarget(flags.to, SCENARIO_FORMATS);
  const scenario = await loadInputs(paths, flags);
  const { writeScenario } = await import('../files/export/write.js');
  const { saveFile } = await import('../files/disk.js');
  if (format === 'lp') {
    const { writeLp } = await import('../files/lp/write-lp.js');
    return saveFile(flags.to, writeLp(scenario));
  }
  const content = writeScenario(scenario, format, titleOf({ file: flags.to }));
  if (flags.to === '-') process.stdout.write(content);
  else await saveFile(flags.to, content);
}

export const convertCommand = withInputs(new Command('convert'))
  .description('check a scenario, and write it in another format')
  .option('--to <file>', 'a .json, .xlsx, .zip or .lp file, TABLE.csv for one table, or - to print JSON')
  .option('--dry-run', 'write nothing, and print what the later inputs change in the first')
  .action(convert);
