import { countOf } from '../../scenario/messages/wording.js';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql, type ResultOf, type VariablesOf } from '../api/graphql.js';
import type { Stream } from '../api/socket.js';
import { describeParameter, describeValue } from '../changes/change-form.js';
import { figure, money, whole, words } from '../ui/format.js';
import { isActive } from '../ui/status.js';

export const STUDY_SUMMARY = graphql(`
  fragment StudySummary on Study {
    id
    name
    status
    createdAt
    revision
    pointCount
    endedCount
    scenario {
      id
      name
    }
    axes {
      parameter {
        table
        field
        products
        dcs
        retailers
        plants
        zones
      }
      operation
      values
    }
  }
`);

export const STUDY = graphql(
  `
    query Study($id: ID!) {
      study(id: $id) {
        ...StudySummary
        currency
        dcFrequencies {
          dc
          name
          openCount
          share
          forced
        }
        points {
          index
          values
          status
          outcome
          openDcCount
          saving
          paybackPeriods
          costs {
            total
          }
          run {
            id
            progress {
              gap
            }
          }
          errors {
            message
          }
        }
      }
    }
  `,
  [STUDY_SUMMARY],
);

const EVENTS = graphql(`
  subscription StudyEvents($studyId: ID!, $after: Int!) {
    studyEvents(studyId: $studyId, after: $after) {
      status
      endedCount
    }
  }
`);

const START = graphql(
  `
    mutation StartStudy($input: StartStudyInput!) {
      payload: startStudy(input: $input) {
        study {
          id
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

/** Without a limit, one hard point would hold up all the others. */
export const POINT_SECONDS = 60;

/** Gives the study's id. */
export async function startStudy(input: VariablesOf<typeof START>['input']): Promise<string> {
  return (await mutate(START, { input })).study.id;
}

export type Study = NonNullable<ResultOf<typeof STUDY>['study']>;
export type Point = Study['points'][number];
export type Axis = Study['axes'][number];

type Event = ResultOf<typeof EVENTS>;

export const STUDY_EVENTS: Stream<Event['studyEvents'], Event, VariablesOf<typeof EVENTS>> = {
  operation: EVENTS,
  initial: { status: 'QUEUED', endedCount: 0 },
  variables: (studyId, { endedCount }) => ({ studyId, after: endedCount }),
  reduce: (_, { studyEvents }) => studyEvents,
};

export function titleOfStudy({ name, axes }: Pick<Study, 'name' | 'axes'>): string {
  return name ?? axes.map(({ parameter }) => describeParameter(parameter)).join(' × ');
}

export function labelsOf(axis: Axis): string[] {
  return axis.values.map((value) => describeValue(axis, value));
}

/** The point at one position on each axis. The last axis turns fastest. */
export function pointAt({ axes, points }: Study, positions: number[]): Point {
  return points[axes.reduce((index, { values }, axis) => index * values.length + positions[axis], 0)];
}

/** Why a point has no figure. */
export function absenceOf({ status, outcome, costs }: Point): string {
  if (status === null) return 'Invalid';
  if (costs && !isActive(status)) return 'No baseline';
  if (outcome === 'INFEASIBLE') return 'Infeasible';
  return status === 'COMPLETED' ? 'No plan' : words(status);
}

export interface Measure {
  title: string;
  isWhole: boolean;
  /** Null until the point has ended with a plan. */
  of(point: Point): number | null;
  format(value: number): string;
  describe(value: number): string;
}

/** The saving is among them where some point has a baseline. */
export function measuresOf({ currency, points }: Study): Measure[] {
  const ended = (point: Point, value: number | null | undefined): number | null =>
    isActive(point.status) ? null : (value ?? null);
  const inCurrency = currency ? ` in ${currency}` : '';
  const saving: Measure = {
    title: `Saving against today${inCurrency}`,
    isWhole: false,
    of: (point) => ended(point, point.saving),
    format: figure,
    describe: (amount) => `saves ${money(amount, currency)}`,
  };
  return [
    {
      title: `Cost per period${inCurrency}`,
      isWhole: false,
      of: (point) => ended(point, point.costs?.total),
      format: figure,
      describe: (cost) => `costs ${money(cost, currency)}`,
    },
    ...(points.some((point) => point.saving !== null) ? [saving] : []),
    {
      title: 'Open DCs',
      isWhole: true,
      of: (point) => ended(point, point.openDcCount),
      format: whole,
      describe: (count) => countOf(count, 'DC'),
    },
  ];
}
