import { extname } from 'node:path';
import { Command } from 'commander';
import { SCENARIO_FORMATS, type ScenarioFormat } from '../files/export/formats.js';
import { fileError } from '../files/report.js';
import { titleOf } from '../files/sheet.js';
import { joinWords } from '../scenario/wording.js';
import { loadInputs, withInputs, type InputFlags } from './inputs.js';

function formatOf(target: string): ScenarioFormat {
  const extension = target === '-' ? 'json' : extname(target).slice(1).toLowerCase();
  const format = SCENARIO_FORMATS.find((known) => known === extension);
  if (format) return format;
  const extensions = joinWords(
    SCENARIO_FORMATS.map((known) => `.${known}`),
    'or',
  );
  throw fileError({ file: target }, `The name must end in ${extensions}, to say what to write.`);
}

async function convert(paths: string[], flags: InputFlags & { to: string }): Promise<void> {
  const format = formatOf(flags.to);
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
  .requiredOption(
    '--to <file>',
    'a .json, .xlsx, .zip or .lp file, TABLE.csv for one table, or - to print JSON',
  )
  .action(convert);
