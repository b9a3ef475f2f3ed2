import { saveFile } from '../files/disk.js';
import { writePlan } from '../files/export/download.js';
import type { PlanFormat } from '../files/export/formats.js';
import { writeReport } from '../files/export/report.js';
import type { Scenario } from '../scenario/types.js';
import type { SolveResult } from '../solve.js';

/** Writes the file that the server offers for a run. Without a plan, there is none. */
export async function savePlan(
  path: string,
  format: PlanFormat,
  scenario: Scenario,
  result: SolveResult,
): Promise<void> {
  const { plan, baseline, outcome } = result;
  const { bound, gap } = result.progress;
  if (!plan) return;
  const runnersUp = result.alternatives && (result as Required<SolveResult>);
  const about = { scenario: scenario.name, outcome, bound, gap };
  const content =
    format === 'html'
      ? await writeReport(plan, baseline, scenario, {
          outcome,
          gap,
          runnersUp,
          solvedAt: new Date().toISOString(),
        })
      : writePlan(plan, baseline, scenario, about, format, { runnersUp });
  await saveFile(path, content);
}
