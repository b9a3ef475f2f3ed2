import type { Db } from '../database.js';
import { announceStudy } from '../webhooks/announce.js';
import type { Study } from './study.js';

export type StudyEndHook = (tx: Db, study: Study) => Promise<void>;

/** Each is called once for every study that ends, however it ends, in the transaction that ends it. */
export const STUDY_END_HOOKS: StudyEndHook[] = [announceStudy];
