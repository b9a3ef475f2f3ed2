/** What the commands that solve have in common: their flags, live progress and Ctrl-C. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';
import { checkSolveOptions, type DecisionOptions, MOST_ALTERNATIVES } from '../solve-options.js';
import type { SolveResult } from '../solve.js';
import { DEFAULT_RELATIVE_GAP, type Method, METHODS, type SolveOptions } from '../solver/types.js';
import { solveInThread } from '../threads/solve-in-thread.js';
import type { Watch } from '../threads/watch.js';
import { parseNumber, wholeNumberUpTo } from './flags.js';
import { ProgressLine } from './progress-line.js';

export interface SolveFlags {
  gap?: number;
  timeLimit?: number;
  nodeLimit?: number;
  threads?: number;
  method?: Method;
  coverCuts: boolean;
  alternatives?: number;
  quiet?: boolean;
}

const METHOD_NAMES = METHODS.map((method) => method.toLowerCase().replaceAll('_', '-'));
/** npm passes a Ctrl-C on although the terminal has delivered it too, so a repeat this soon is the same one. */
const SAME_INTERRUPT_MS = 500;

export function withSolveFlags(command: Command): Command {
  return command
    .option(
      '--gap <share>',
      `stop within this share of the best (default: ${DEFAULT_RELATIVE_GAP})`,
      optionValue('relativeGap'),
    )
    .option('--time-limit <seconds>', 'stop after this long', optionValue('timeLimitSeconds'))
    .option('--node-limit <n>', 'stop after this many nodes', optionValue('nodeLimit'))
    .option('--threads <n>', 'how many cores to use (default: 1)', optionValue('threads'))
    .option('--method <name>', `${METHOD_NAMES.join(', ')} (default: ${METHOD_NAMES[0]})`, parseMethod)
    .option('--no-cover-cuts', 'add no cover cuts')
    .option('--quiet', 'show no progress');
}

export function alternativesOption(description: string): Option {
  return new Option('--alternatives <k>', `${description}, up to ${MOST_ALTERNATIVES}`).argParser(
    wholeNumberUpTo(MOST_ALTERNATIVES),
  );
}

export function optionsOf(flags: SolveFlags): DecisionOptions {
  const { gap: relativeGap, timeLimit: timeLimitSeconds, nodeLimit, threads, method, coverCuts } = flags;
  return {
    relativeGap,
    timeLimitSeconds,
    nodeLimit,
    threads,
    method,
    coverCuts,
    alternatives: flags.alternatives,
  };
}

export function solveWithProgress(scenario: Scenario, flags: SolveFlags): Promise<SolveResult> {
  return withProgress(flags, async (watch) => {
    const result = await solveInThread(scenario, optionsOf(flags), watch);
    if (!flags.alternatives) watch.onEvent?.({ kind: 'PROGRESS', progress: result.progress });
    return result;
  });
}

/** The first Ctrl-C ends the work with what it has found. Another ends the program. */
export async function withProgress<Result>(
  { quiet }: SolveFlags,
  work: (watch: Watch) => Promise<Result>,
): Promise<Result> {
  const stopping = new AbortController();
  const interrupt = (): void => {
    if (!stopping.signal.aborted) stopping.abort(performance.now());
    else if (performance.now() - stopping.signal.reason > SAME_INTERRUPT_MS) process.exit(130);
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  const line = quiet ? undefined : new ProgressLine();
  try {
    return await work({
      stop: stopping.signal,
      onEvent: ({ progress }) => line?.show(progress),
      onStep: (step) => line?.showStep(step),
    });
  } finally {
    line?.end();
    if (!stopping.signal.aborted) process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

function optionValue(name: keyof SolveOptions): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    try {
      checkSolveOptions({ [name]: value });
      return value;
    } catch (error) {
      throw error instanceof InputError
        ? new InvalidArgumentError(error.problems[0].message.replace(name, 'It'))
        : error;
    }
  };
}

function parseMethod(text: string): Method {
  const method = METHODS[METHOD_NAMES.indexOf(text.toLowerCase().replaceAll('_', '-'))];
  if (!method) throw new InvalidArgumentError(`It must be one of ${METHOD_NAMES.join(', ')}.`);
  return method;
}
