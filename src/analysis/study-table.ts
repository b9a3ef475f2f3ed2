import type { Costs } from '../model/plan.js';
import type { Problem } from '../scenario/messages/problems.js';
import type { Cell } from '../scenario/tables/rows.js';
import type { Outcome } from '../solver/types.js';
import type { Saving } from './baseline.js';
import type { Axis, DcFrequency } from './study.js';

/**
 * One row of a study's table. All that comes from the run is null for an invalid point. The saving is against
 * today's network with the point's values.
 */
export interface StudyPoint extends Saving {
  index: number;
  values: (Cell | null)[];
  errors: Problem[];
  runId: string | null;
  status: 'QUEUED' | 'RUNNING' | 'COMPLETED' | 'CANCELLED' | 'FAILED' | null;
  outcome: Outcome | null;
  /** Of the best plan so far, like `openDcs`; null without one. */
  costs: Costs | null;
  openDcs: string[] | null;
}

export interface StudyTable {
  axes: Axis[];
  currency: string | null;
  points: StudyPoint[];
  dcFrequencies: DcFrequency[];
}
