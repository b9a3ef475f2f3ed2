/** The time limit of a job that makes many searches where its run made one. */
import type { core } from 'nexus';
import type { Run } from '../../src/store/runs/run.js';

const RUNS_WORTH = 10;

export function timeLimitField<Name extends string>(t: core.InputDefinitionBlock<Name>): void {
  t.float('timeLimitSeconds', {
    description: `For all its searches together. By default, ${RUNS_WORTH} times the run's, whose other options it has too.`,
  });
}

export function defaultTimeLimit({ options: { timeLimitSeconds } }: Run): number | undefined {
  return timeLimitSeconds && RUNS_WORTH * timeLimitSeconds;
}
