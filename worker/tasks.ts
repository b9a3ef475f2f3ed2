import { ANALYSIS_TASK } from '../src/store/runs/analyses.js';
import { SOLVE_TASK } from '../src/store/runs/start.js';
import { DELIVERY_TASK } from '../src/store/webhooks/deliveries.js';
import { analyse } from './analyse.js';
import { deliverWebhook } from './deliver-webhook.js';
import { solveRun } from './runs/solve-run.js';
import type { Task } from './task.js';

/** These keep a core busy, so a worker takes one at a time. */
export const HEAVY_TASKS: Record<string, Task> = {
  [SOLVE_TASK]: solveRun,
  [ANALYSIS_TASK]: analyse,
};

/** These mostly wait. A worker takes several at once, beside its heavy one. */
export const LIGHT_TASKS: Record<string, Task> = {
  [DELIVERY_TASK]: deliverWebhook,
};
