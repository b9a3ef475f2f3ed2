/** What the server's threads write for a download. */
import { type Baseline, storedBaseline } from '../../analysis/baseline.js';
import type { Today } from '../../analysis/baseline/today.js';
import type { Alternatives } from '../../analysis/decisions/alternatives.js';
import type { Plan } from '../../model/plan.js';
import { completePlan } from '../../model/released-plan.js';
import type { Scenario } from '../../scenario/types.js';
import type { StudyTable } from '../../analysis/study-table.js';
import { saveFile } from '../disk.js';
import { writeLp } from '../lp/write-lp.js';
import { fileError } from '../report.js';
import { comparisonTables } from './comparison.js';
import { alternativeTables } from './decisions.js';
import type { PlanFormat, TableFormat } from './formats.js';
import { planGeoJson } from './geojson.js';
import { planTables, type Places } from './plan.js';
import { studyTables } from './study.js';
import type { OutputCell } from './table.js';
import { templateTables } from './template.js';
import { writeTables } from './write.js';

export { writeScenario } from './write.js';

const MAX_LP_BYTES = 1e9;

export function writePlan(
  plan: Plan,
  baseline: Baseline | null,
  places: Places,
  about: Record<string, OutputCell>,
  format: Exclude<PlanFormat, 'html'>,
  { table = 'assignments', runnersUp }: { table?: string; runnersUp?: Alternatives } = {},
): Buffer {
  const { alternatives, withoutEachDc, alternativesProved } = runnersUp ?? {};
  const document = { ...about, plan, baseline, alternatives, withoutEachDc, alternativesProved };
  if (format === 'json') return Buffer.from(JSON.stringify(document));
  if (format === 'geojson') return Buffer.from(JSON.stringify(planGeoJson(plan, baseline, places)));
  const tables = [
    ...planTables(plan, baseline, places, about),
    ...(runnersUp ? alternativeTables(runnersUp) : []),
  ];
  return writeTables(tables, format, table);
}

export function writeStoredPlan(
  plan: Plan,
  today: Today | null,
  scenario: Scenario,
  about: Record<string, OutputCell>,
  format: Exclude<PlanFormat, 'html'>,
  table?: string,
): Buffer {
  return writePlan(completePlan(plan), storedBaseline(scenario, today, plan), scenario, about, format, {
    table,
  });
}

export function writeComparison(before: Plan, after: Plan, format: TableFormat, table = 'costs'): Buffer {
  return writeTables(comparisonTables(before, after), format, table);
}

export function writeStudy(study: StudyTable, format: TableFormat, table = 'points'): Buffer {
  return writeTables(studyTables(study), format, table);
}

export function writeTemplate(): Buffer {
  return writeTables(templateTables(), 'xlsx');
}

/** The conic form grows with the square of the retailers, so it goes to disk and has a limit. */
export function saveLp(scenario: Scenario, path: string): Promise<void> {
  function* limited(): Iterable<string> {
    let size = 0;
    for (const chunk of writeLp(scenario)) {
      if ((size += chunk.length) > MAX_LP_BYTES) {
        const message = `The LP file would be over ${MAX_LP_BYTES / 1e6} MB. Download the scenario, and use "larder convert".`;
        throw fileError({}, message, 'LIMIT_EXCEEDED');
      }
      yield chunk;
    }
  }
  return saveFile(path, limited());
}
