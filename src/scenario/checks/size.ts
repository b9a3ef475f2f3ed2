/** A server bounds the scenarios that it takes. The library and the command line take any. */
import { InputError } from '../messages/problems.js';
import type { Scenario } from '../types.js';

export interface SizeLimits {
  /** Rows of `lanes`, and also DCs times demands: the model has a lane for each, usable or not. */
  lanes?: number;
  /** The side of a matrix that must be factored. */
  matrixSize?: number;
}

export function checkLaneCount({ lanes, dcs, retailers, demand }: Scenario, limits: SizeLimits): void {
  const count = Math.max(lanes.length, dcs.length * Math.max(retailers.length, demand.length));
  refuseAbove(limits.lanes, count, 'lanes', 'lanes, listed or between its DCs and demands');
}

export function checkMatrixSize(size: number, limits: SizeLimits): void {
  refuseAbove(limits.matrixSize, size, 'correlations', 'retailers in one matrix');
}

function refuseAbove(most: number | undefined, count: number, table: string, things: string): void {
  if (most === undefined || count <= most) return;
  const [has, takes] = [count, most].map((figure) => figure.toLocaleString('en-US'));
  const message = `The scenario has ${has} ${things}. This server takes at most ${takes}.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [table] }]);
}
