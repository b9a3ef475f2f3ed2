/** The flags that choose generated scenarios, shared by the commands that write and time them. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { CORRELATION_KINDS, SHAPES, TIGHTNESSES, type ScenarioSpec, type Unseeded } from './spec.js';
import { SUITES, type SuiteName } from './suites.js';

export interface SpecFlags extends Partial<ScenarioSpec> {
  suite?: SuiteName;
  seed: number;
  seeds: number;
}

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (!(value > 0 && Number.isFinite(value))) throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

function tightness(text: string): ScenarioSpec['capacity'] {
  return TIGHTNESSES.find((name) => name === text) ?? positiveNumber(text);
}

export function withSpecOptions(command: Command): Command {
  return command
    .optionsGroup('Generated scenarios:')
    .addOption(new Option('--suite <name>', 'a set of shapes (default: quick)').choices(Object.keys(SUITES)))
    .option('--seed <n>', 'the first seed', wholeNumber, 1)
    .option('--seeds <n>', 'how many seeds of each shape', wholeNumber, 1)
    .option('--retailers <n>', 'one shape of this size, instead of a suite', wholeNumber)
    .option('--dcs <n>', 'candidate DCs (default: one at each retailer)', wholeNumber)
    .option('--products <n>', 'products (default: 1)', wholeNumber)
    .addOption(new Option('--shape <name>', 'the kind of problem').choices(SHAPES))
    .addOption(new Option('--correlation <kind>', 'of demand between retailers').choices(CORRELATION_KINDS))
    .addOption(new Option('--sourcing <kind>', 'as in settings').choices(['PER_PRODUCT', 'SINGLE_DC']))
    .option(
      '--capacity <tightness>',
      `${TIGHTNESSES.join(', ')}, or a share of all pipeline stock`,
      tightness,
    );
}

/** A flag that is given replaces that field in every shape of the suite. */
export function specsFrom(flags: SpecFlags, usual: Unseeded[] = SUITES.quick): ScenarioSpec[] {
  const { retailers, dcs, products, shape, correlation, sourcing, capacity } = flags;
  const given = Object.entries({ dcs, products, shape, correlation, sourcing, capacity }).filter(
    ([, value]) => value !== undefined,
  );
  const suite: Unseeded[] = flags.suite ? SUITES[flags.suite] : usual;
  const shapes = retailers === undefined ? suite : [{ retailers }];
  return shapes.flatMap((spec) =>
    Array.from({ length: flags.seeds }, (_, offset) => ({
      ...spec,
      ...Object.fromEntries(given),
      seed: flags.seed + offset,
    })),
  );
}
