import { Command } from 'commander';
import { preloadSolver } from '../threads/solve-in-thread.js';
import { EXIT } from './exit-status.js';
import { type InputFlags, loadInputs, withInputs } from './inputs.js';
import { formatResult, printPlanWarnings } from './result.js';
import { type SolveFlags, solveWithProgress, withSolveFlags } from './solving.js';

async function solve(paths: string[], flags: InputFlags & SolveFlags & { json?: boolean }): Promise<void> {
  const [scenario] = await Promise.all([loadInputs(paths, flags), preloadSolver()]);
  const result = await solveWithProgress(scenario, flags);
  console.log(flags.json ? JSON.stringify(result, null, 2) : formatResult(result));
  printPlanWarnings(result.plan);
  if (!result.plan) process.exitCode = EXIT.noPlan;
}

export const solveCommand = withInputs(withSolveFlags(new Command('solve')))
  .description('find the best plan, with no server or database')
  .option('--json', 'print the result as JSON')
  .action(solve);
