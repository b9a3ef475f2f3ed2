import { Command } from 'commander';
import { PLAN_FORMATS } from '../files/export/formats.js';
import type { SolveResult } from '../solve.js';
import { preloadSolver } from '../threads/solve-in-thread.js';
import { formatAlternatives } from './decision-tables.js';
import { EXIT } from './exit-status.js';
import { type InputFlags, loadInputs, withInputs } from './inputs.js';
import { formatResult, printPlanWarnings } from './result.js';
import { alternativesOption, type SolveFlags, solveWithProgress, withSolveFlags } from './solving.js';
import { formatOfTarget } from './target.js';

async function solve(
  paths: string[],
  flags: InputFlags & SolveFlags & { json?: boolean; to?: string },
): Promise<void> {
  const format = flags.to && formatOfTarget(flags.to, PLAN_FORMATS);
  const [scenario] = await Promise.all([loadInputs(paths, flags), preloadSolver()]);
  const result = await solveWithProgress(scenario, flags);
  const whereTheRestIs = format ? 'The file of --to has them all.' : 'Save them all with --to plan.xlsx.';
  console.log(flags.json ? JSON.stringify(result, null, 2) : formatResult(result, scenario, whereTheRestIs));
  if (!flags.json && flags.alternatives && result.plan) {
    const best = result.plan.openDcs.map(({ dc }) => dc);
    console.log(
      `\n${formatAlternatives(result as Required<SolveResult>, flags.alternatives, best, scenario)}`,
    );
  }
  printPlanWarnings(result.plan ?? result.baseline);
  if (format) await (await import('./save-plan.js')).savePlan(flags.to!, format, scenario, result);
  if (!result.plan) process.exitCode = EXIT.noPlan;
}

export const solveCommand = withInputs(withSolveFlags(new Command('solve')))
  .description('find the best plan, with no server or database')
  .addOption(
    alternativesOption('also find the best network without each open DC, and this many next best ones'),
  )
  .option('--json', 'print the result as JSON')
  .option('--to <file>', 'also save the plan as .xlsx, .zip, .csv, .geojson or .json, or its report as .html')
  .action(solve);
