/** A study's grid: its points, which of them are neighbours, and what their plans have in common. */
import { applyChanges, type Change } from '../scenario/changes/apply.js';
import { problemsOfTarget } from '../scenario/changes/check.js';
import { type Filter, FILTERS } from '../scenario/changes/types.js';
import type { SizeLimits } from '../scenario/checks/size.js';
import { faultOfText } from '../scenario/checks/values.js';
import { attempt, invalid, type Problem, refuseIfAny, within } from '../scenario/messages/problems.js';
import type { Cell } from '../scenario/tables/rows.js';
import type { DcStatus, Scenario } from '../scenario/types.js';
import { formatFigure } from '../scenario/messages/wording.js';

export const MOST_POINTS = 1000;
export const MOST_AXES = 10;
/** Every point is stored with its problems, and a change to a large table can have one for each row. */
const MOST_PROBLEMS_A_POINT = 20;

export interface Axis extends Omit<Change, 'value'> {
  values: (Cell | null)[];
}

/** Where a point lies on each axis. The last axis turns fastest. */
function coordinatesOf(axes: readonly Axis[], index: number): number[] {
  let stride = pointCount(axes);
  return axes.map(({ values }) => Math.floor(index / (stride /= values.length)) % values.length);
}

export function pointCount(axes: readonly Axis[]): number {
  return axes.reduce((count, { values }) => count * values.length, 1);
}

export function valuesAt(axes: readonly Axis[], index: number): (Cell | null)[] {
  return coordinatesOf(axes, index).map((place, axis) => axes[axis].values[place]);
}

export function changesAt(axes: readonly Axis[], index: number): Change[] {
  return valuesAt(axes, index).map((value, axis) => ({
    parameter: axes[axis].parameter,
    operation: axes[axis].operation,
    value,
  }));
}

/** The points one step away along any axis. */
export function neighboursOf(axes: readonly Axis[], index: number): number[] {
  return coordinatesOf(axes, index).flatMap((place, axis) => {
    const stride = pointCount(axes.slice(axis + 1));
    return [-1, 1].filter((step) => place + step in axes[axis].values).map((step) => index + step * stride);
  });
}

/** As in: demand.mean × (milk, eggs). */
export function axisLabel({ parameter, operation }: Omit<Axis, 'values'>): string {
  const codes = FILTERS.flatMap((filter) => parameter[filter] ?? []);
  const sign = { SET: '', MULTIPLY: ' ×', ADD: ' +' }[operation];
  return `${parameter.table}.${parameter.field}${sign}${codes.length > 0 ? ` (${codes.join(', ')})` : ''}`;
}

/** Each point's problems: none where it can be solved. Throws an InputError where the axes themselves are at fault. */
export function checkPoints(scenario: Scenario, axes: readonly Axis[], limits?: SizeLimits): Problem[][] {
  refuseIfAny(problemsOfAxes(scenario, axes));
  return Array.from({ length: pointCount(axes) }, (_, index) =>
    attempt(() => applyChanges(scenario, changesAt(axes, index), limits))
      .slice(0, MOST_PROBLEMS_A_POINT)
      .map((problem) => {
        const [, axis, ...rest] = problem.path;
        const place =
          rest[0] === 'value' ? ['values', String(coordinatesOf(axes, index)[Number(axis)])] : rest;
        return { ...problem, path: axis === undefined ? ['axes'] : ['axes', axis, ...place] };
      }),
  );
}

function problemsOfAxes(scenario: Scenario, axes: readonly Axis[]): Problem[] {
  if (axes.length === 0) return [invalid(['axes'], 'A study needs at least one axis.')];
  const overLimit = (count: number, noun: string, most: number): Problem[] => [
    {
      code: 'LIMIT_EXCEEDED',
      path: ['axes'],
      message: `The study has ${formatFigure(count)} ${noun}, and the most is ${formatFigure(most)}.`,
    },
  ];
  if (axes.length > MOST_AXES) return overLimit(axes.length, 'axes', MOST_AXES);
  if (pointCount(axes) > MOST_POINTS) return overLimit(pointCount(axes), 'points', MOST_POINTS);
  return axes.flatMap((axis, index) => {
    const problems = problemsOfTarget(scenario, axis);
    if (axes.slice(index + 1).some((later) => overwrites(later, axis))) {
      problems.push(
        invalid(
          ['parameter'],
          'A later axis sets the same field in all these rows, so this one would do nothing.',
        ),
      );
    }
    if (axis.values.length === 0) problems.push(invalid(['values'], 'An axis needs at least one value.'));
    axis.values.forEach((value, place) => {
      // A value that is merely wrong marks its points, but these could not even be stored.
      const fault =
        typeof value === 'string'
          ? faultOfText(value)
          : typeof value === 'number' && !Number.isFinite(value) && 'must be finite.';
      if (fault) problems.push(invalid(['values', place], `The value ${fault}`));
    });
    return within(['axes', index], problems);
  });
}

function overwrites({ parameter: later, operation }: Axis, { parameter: earlier }: Axis): boolean {
  const covers = (filter: Filter): boolean =>
    !later[filter] || (earlier[filter]?.every((code) => later[filter]?.includes(code)) ?? false);
  // A status may create the lanes that the later axis then acts on.
  if (operation !== 'SET' || (earlier.table === 'lanes' && earlier.field === 'status')) return false;
  return later.table === earlier.table && later.field === earlier.field && FILTERS.every(covers);
}

export interface DcFrequency {
  dc: string;
  openCount: number;
  /** Of the points that have a plan. */
  share: number;
  /** Whether the scenario forces it open at any of them, so that its share is no choice of the search. */
  forced: boolean;
}

/** A candidate DC, with what forces it open in the study's base. */
export interface StudiedDc {
  code: string;
  status?: DcStatus;
  hasForcedLane: boolean;
}

/** The DCs that open most often come first, chosen ones before forced ones, and those that never open come last. */
export function dcFrequencies(
  dcs: readonly StudiedDc[],
  axes: readonly Axis[],
  plans: readonly { index: number; openDcs: string[] }[],
): DcFrequency[] {
  const points = plans.map(({ index, openDcs }) => ({
    open: new Set(openDcs),
    changes: changesAt(axes, index),
  }));
  return dcs
    .map((dc) => {
      const opening = points.filter(({ open }) => open.has(dc.code));
      return {
        dc: dc.code,
        openCount: opening.length,
        share: opening.length / Math.max(1, points.length),
        forced: opening.some(({ changes }) => isForcedOpen(dc, changes)),
      };
    })
    .sort((a, b) => b.openCount - a.openCount || Number(a.forced) - Number(b.forced));
}

function isForcedOpen({ code, status, hasForcedLane }: StudiedDc, changes: Change[]): boolean {
  let isOpen = status === 'OPEN';
  for (const { parameter, value } of changes) {
    if (parameter.field !== 'status' || parameter.dcs?.includes(code) === false) continue;
    if (parameter.table === 'dcs') isOpen = value === 'OPEN';
    else if (value === 'FORCED') hasForcedLane = true;
    else if (!parameter.retailers && !parameter.products) hasForcedLane = false;
  }
  return isOpen || hasForcedLane;
}
