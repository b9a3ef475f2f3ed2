import { Command } from 'commander';
import { fileError } from '../files/report.js';

async function template({ to }: { to: string }): Promise<void> {
  if (!/\.xlsx$/i.test(to))
    throw fileError({ file: to }, 'The template is a workbook, so the name must end in .xlsx.');
  const { templateTables } = await import('../files/export/template.js');
  const { writeXlsx } = await import('../files/export/xlsx.js');
  const { saveFile } = await import('../files/disk.js');
  await saveFile(to, writeXlsx(templateTables()));
}

export const templateCommand = new Command('template')
  .description('write an empty workbook that explains its columns')
  .requiredOption('--to <file>', 'the .xlsx file to write')
  .action(template);
