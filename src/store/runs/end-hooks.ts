import type { Db } from '../database.js';
import { endPoint } from '../studies/end.js';
import { announceRun } from '../webhooks/announce.js';
import type { Ending } from './end.js';
import type { Run } from './run.js';

export type RunEndHook = (tx: Db, run: Run, ending: Ending) => Promise<void>;

/** Each is called once for every run that ends, however it ends, in the transaction that ends it. */
export const RUN_END_HOOKS: RunEndHook[] = [endPoint, announceRun];
