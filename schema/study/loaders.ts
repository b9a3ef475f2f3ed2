import { readTables } from '../../src/store/studies/read.js';
import { findStudies, listStudies } from '../../src/store/studies/study.js';
import { batched } from '../core/batched.js';

export const loadStudy = batched(findStudies);
export const loadTable = batched(readTables);

export const loadStudiesOf = batched(async (db, scenarioIds: string[]) => {
  const studies = await listStudies(db, { scenarioId: { in: scenarioIds } });
  return scenarioIds.map((id) => studies.filter(({ scenarioId }) => scenarioId === id));
});
