import { type DcCount, dcCountsOf, variesDcCount } from '../../analysis/dc-counts.js';
import type { Db } from '../db/database.js';
import type { Run } from '../runs/run.js';
import { readPoints } from './read.js';
import { listStudies } from './study.js';

/** Empty until the run's revision has such a study, and for a study's own run, which solves something else. */
export async function readDcCounts(db: Db, run: Run): Promise<DcCount[]> {
  const { id, scenarioId, revision, studyId, status, outcome, costs, openDcs } = run;
  if (studyId || !costs) return [];
  const studies = (await listStudies(db, { scenarioId, revision })).filter(({ axes }) => variesDcCount(axes));
  if (studies.length === 0) return [];
  return dcCountsOf({ runId: id, status, outcome, costs, openDcs }, (await readPoints(db, studies)).flat());
}
