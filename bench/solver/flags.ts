import { spawnSync } from 'node:child_process';
import { resolve, sep } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_RELATIVE_GAP, METHODS, type Method } from '../../src/solver/types.js';
import { positiveNumber, wholeNumber, withSpecOptions, type SpecFlags } from '../generate/spec-options.js';
import { casesMode } from './modes/cases.js';
import { coversMode } from './modes/covers.js';
import { methodsMode } from './modes/methods.js';
import type { Peer, Setup } from './modes/mode.js';

export const MODES = { cases: casesMode, methods: methodsMode, covers: coversMode };

export interface Flags extends SpecFlags {
  mode: keyof typeof MODES;
  filter?: RegExp;
  priced?: boolean;
  maxOpenDcs?: number;
  gap: number;
  timeLimit?: number;
  method?: Method;
  threads: number;
  coverCuts: boolean;
  repeats: number;
  scip?: string;
  scipTimeLimit: number;
  baseline: boolean;
  baselineTimeLimit: number;
  json?: string;
  markdown?: string;
  section?: string;
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError('It must be a regular expression.');
  }
}

function method(text: string): Method {
  const found = METHODS.find((name) => name === text.toUpperCase().replaceAll('-', '_'));
  if (!found) throw new InvalidArgumentError('It must be branch-and-cut, conic or lagrangian.');
  return found;
}

export function benchCommand(): Command {
  const command = new Command('npm run bench --')
    .description(
      'Times the solver and checks its answers. Exits with 1 if one is wrong. See docs/benchmarks.md.',
    )
    .argument('[scenarios...]', 'folders of JSON scenarios, or files; without any, scenarios are generated')
    .addOption(
      new Option('--mode <name>', 'which tables to make').choices(Object.keys(MODES)).default('cases'),
    )
    .option('--filter <pattern>', 'only the cases whose names match this regular expression', pattern)
    .option('--priced', 'with freshness PRICED, and so without reference values')
    .option('--max-open-dcs <n>', 'with this limit, and so without reference values', wholeNumber)
    .option('--repeats <n>', 'how often to run Larder on each case; the median counts', wholeNumber, 1)
    .option('--json <file>', 'also write every figure as JSON')
    .option('--markdown <file>', 'also write the tables into their section of this page')
    .option('--section <name>', 'that section (default: the mode)')
    .optionsGroup('Solver:')
    .option('--gap <gap>', 'the relative gap, for the peers too', positiveNumber, DEFAULT_RELATIVE_GAP)
    .option('--time-limit <seconds>', 'for each solve (default: 120 for cases, else 5)', positiveNumber)
    .option('--method <name>', 'branch-and-cut, conic or lagrangian', method)
    .option('--threads <n>', "Larder's threads; a peer has one", wholeNumber, 1)
    .option('--no-cover-cuts', 'switch cover cuts off')
    .optionsGroup('Peers, in the cases mode:')
    .option('--scip <binary>', 'also time this SCIP')
    .option('--scip-time-limit <seconds>', 'for each of its solves', positiveNumber, 120)
    .option('--no-baseline', "do not time outer approximation over HiGHS's MIP solver")
    .option('--baseline-time-limit <seconds>', 'for each of its solves', positiveNumber, 10);
  return withSpecOptions(command);
}

export function setupFrom(flags: Flags): Setup {
  const { gap: relativeGap, method, threads, coverCuts, repeats } = flags;
  const timeLimitSeconds = flags.timeLimit ?? MODES[flags.mode].timeLimitSeconds;
  return {
    options: { relativeGap, timeLimitSeconds, threads, coverCuts, ...(method && { method }) },
    repeats,
    peers: peersFrom(flags),
  };
}

function peersFrom({ gap: relativeGap, scip, scipTimeLimit, baseline, baselineTimeLimit }: Flags): Peer[] {
  const peers: Peer[] = [];
  if (scip !== undefined) {
    const binary = scip.includes(sep) ? resolve(scip) : scip;
    const version = /SCIP version (\S+)/.exec(
      spawnSync(binary, ['--version'], { encoding: 'utf8' }).stdout ?? '',
    );
    if (!version) throw new Error(`${scip} does not run, or is not SCIP.`);
    const options = { relativeGap, timeLimitSeconds: scipTimeLimit };
    peers.push({ label: `SCIP ${version[1]}`, solver: 'scip', binary, options });
  }
  if (baseline) {
    peers.push({
      label: 'baseline',
      solver: 'baseline',
      options: { relativeGap, timeLimitSeconds: baselineTimeLimit },
    });
  }
  return peers;
}
