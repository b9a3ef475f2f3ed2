import { Command } from 'commander';
import {
  checkSimulationOptions,
  DEFAULT_DAYS,
  DEFAULT_SEED,
  type SimulationOptions,
} from '../analysis/simulation/options.js';
import { preloadSolver } from '../threads/solve-in-thread.js';
import { EXIT } from './exit-status.js';
import { parseNumber } from './flags.js';
import { type InputFlags, loadInputs, withInputs } from './inputs.js';
import { formatVerdict, printPlanWarnings } from './result.js';
import { formatSimulation } from './simulation-tables.js';
import { type SolveFlags, solveWithProgress, withSolveFlags } from './solving.js';

type Flags = InputFlags & SolveFlags & SimulationOptions & { json?: boolean };

async function solveAndSimulate(paths: string[], flags: Flags): Promise<void> {
  const options = checkSimulationOptions(flags);
  const [scenario, { simulate }] = await Promise.all([
    loadInputs(paths, flags),
    import('../analysis/simulate.js'),
    preloadSolver(),
  ]);
  const result = await solveWithProgress(scenario, flags);
  const simulation = result.plan && simulate(scenario, result.plan, options);
  if (flags.json) console.log(JSON.stringify({ ...result, simulation }, null, 2));
  else
    console.log(
      [
        ...(simulation ? [formatSimulation(simulation, scenario.settings.currency)] : []),
        formatVerdict(result),
      ].join('\n\n'),
    );
  printPlanWarnings(result.plan);
  if (!result.plan) process.exitCode = EXIT.noPlan;
}

export const simulateCommand = withInputs(withSolveFlags(new Command('simulate')))
  .description('find the best plan, then play it against random demand and lead times')
  .option('--json', 'print the result as JSON')
  .option('--seed <n>', `the same seed gives the same result (default: ${DEFAULT_SEED})`, parseNumber)
  .option('--days <n>', `the length of each replication (default: ${DEFAULT_DAYS})`, parseNumber)
  .action(solveAndSimulate);
