/** Measures how far the model is from the simulation, and writes that into the manual. It times nothing. */
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Command } from 'commander';
import { simulate } from '../../src/analysis/simulate.js';
import { readInputs } from '../../src/files/read-inputs.js';
import { formatFigure } from '../../src/scenario/messages/wording.js';
import { solveScenario } from '../../src/solve.js';
import { packagePath } from '../../src/system/paths.js';
import { table, withSection } from '../markdown.js';
import { type Trial, trial } from './trials.js';

const TRIALS = 300;
const EXAMPLES = ['cities-18', 'cities-18-priced', 'grocer'].map((name) =>
  packagePath('examples', `${name}.json`),
);
const MANUAL = packagePath('docs/simulation.md');

const { args: files } = new Command('bench:simulation')
  .description("set the model against the simulation, and write the manual's tables")
  .argument('[scenario...]', 'further scenarios to solve and play')
  .parse();

function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

function trialRow(name: string, trials: Trial[]): string[] {
  const range = (figure: (trial: Trial) => number, digits: number): string => {
    const [middle, low, high] = [0.5, 0.05, 0.95].map((share) =>
      quantile(trials.map(figure), share).toFixed(digits),
    );
    return `${middle} (${low} to ${high})`;
  };
  return [
    `${trials.length} ${name}`,
    range(({ policy: { cost } }) => cost.model / cost.mean!, 2),
    range(({ policy }) => 100 * policy.cycleServiceLevel.mean!, 1),
  ];
}

async function planRow(file: string): Promise<string[]> {
  const { scenario } = await readInputs([file]);
  const { plan } = await solveScenario(scenario, { relativeGap: 0.001 });
  if (!plan) throw new Error(`${file} has no plan.`);
  const { costs, dcs } = simulate(scenario, plan);
  const { model, mean } = costs.total;
  const service = dcs.flatMap(({ policies }) =>
    policies.flatMap((policy) => policy.cycleServiceLevel.mean ?? []),
  );
  return [
    `\`${basename(file, '.json')}\``,
    ...[model, mean!].map(formatFigure),
    `${(100 * (mean! / model - 1)).toFixed(1)}%`,
    [Math.min(...service), Math.max(...service)].map((share) => (100 * share).toFixed(1)).join(' to '),
  ];
}

const plans: string[][] = [];
for (const file of [...EXAMPLES, ...files]) plans.push(await planRow(file));
const trials = Array.from({ length: TRIALS }, (_, seed) => trial(seed));
const text = [
  table(['best plan of', 'model', 'simulated', 'excess', 'service, in %'], plans),
  table(
    ['random products', "model's cost over simulated", 'service, in %'],
    [
      trialRow(
        'with no warning',
        trials.filter(({ isRough }) => !isRough),
      ),
      trialRow(
        'with a warning',
        trials.filter(({ isRough }) => isRough),
      ),
    ],
  ),
].join('\n\n');
console.log(text);
writeFileSync(MANUAL, withSection(readFileSync(MANUAL, 'utf8'), 'accuracy', text));
