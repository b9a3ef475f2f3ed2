import { countRuns, listRuns } from '../../src/store/runs/list.js';
import { readPlans } from '../../src/store/runs/plans.js';
import { findRuns } from '../../src/store/runs/run.js';
import { batched } from '../core/batched.js';

export const loadRun = batched(findRuns);
export const loadPlan = batched(readPlans);
export const loadRunPage = batched(listRuns);
export const loadRunCount = batched(countRuns);
