/** A run's events, boiled down to what the page shows. They are stored, so a reload gets them all again. */
import { COSTS } from '../api/fragments.js';
import { graphql, type ResultOf, type RunStatus, type VariablesOf } from '../api/graphql.js';
import type { Stream } from '../api/socket.js';

export const PROGRESS = graphql(`
  fragment ProgressParts on Progress {
    incumbent
    bound
    gap
    nodes
    openNodes
    seconds
    phase
    cuts {
      family
      count
    }
  }
`);

const EVENTS = graphql(
  `
    subscription RunEvents($runId: ID!, $after: Int!) {
      runEvents(runId: $runId, after: $after) {
        sequence
        kind
        status
        incumbent {
          openDcs
          costs {
            ...CostParts
          }
        }
        progress {
          ...ProgressParts
        }
      }
    }
  `,
  [COSTS, PROGRESS],
);

export type Progress = ResultOf<typeof PROGRESS>;
export type Sample = Pick<Progress, 'seconds' | 'incumbent' | 'bound' | 'gap'>;

export type Incumbent = NonNullable<ResultOf<typeof EVENTS>['runEvents']['incumbent']>;

export interface Course {
  sequence: number;
  /** Of the last event that changed the plan or the status. */
  milestone: number;
  latest?: { status: RunStatus; progress: Progress };
  incumbent?: Incumbent;
  /** The moments at which the incumbent or the bound moved. */
  samples: Sample[];
}

export const MOST_SAMPLES = 2000;

function withSample(samples: Sample[], { seconds, incumbent, bound, gap }: Sample): Sample[] {
  const last = samples.at(-1) ?? { incumbent: null, bound: null };
  if (last.incumbent === incumbent && last.bound === bound) return samples;
  if (samples.length < MOST_SAMPLES) return [...samples, { seconds, incumbent, bound, gap }];
  // One sample for each thousandth of the time is all that a chart can show.
  const slotOf = (sample: Sample): number => Math.floor((sample.seconds / seconds) * (MOST_SAMPLES / 2));
  const thinned = samples.filter(
    (sample, index) =>
      index === 0 || index === samples.length - 1 || slotOf(sample) !== slotOf(samples[index + 1]),
  );
  return [...thinned, { seconds, incumbent, bound, gap }];
}

export const RUN_EVENTS: Stream<Course, ResultOf<typeof EVENTS>, VariablesOf<typeof EVENTS>> = {
  operation: EVENTS,
  initial: { sequence: 0, milestone: 0, samples: [] },
  variables: (runId, { sequence }) => ({ runId, after: sequence }),
  reduce: (course, { runEvents: { sequence, kind, status, progress, incumbent } }) => ({
    sequence,
    milestone: kind === 'PROGRESS' ? course.milestone : sequence,
    latest: { status, progress },
    incumbent: incumbent ?? course.incumbent,
    samples: withSample(course.samples, progress),
  }),
};
