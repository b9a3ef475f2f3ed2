import type { ReportFindings } from '../../files/export/report.js';
import type { Change } from '../../scenario/changes/apply.js';
import type { Db } from '../../store/db/database.js';
import { readAnalyses } from '../../store/runs/analyses.js';
import type { AnalysisKind } from '../../store/runs/analysis-kinds.js';
import type { Run } from '../../store/runs/run.js';
import { readDcCounts } from '../../store/studies/dc-counts.js';

/** A report has the latest finished analysis of each kind. */
export async function readFindings(db: Db, run: Run): Promise<ReportFindings> {
  const { id, revision, outcome, progress, createdAt } = run;
  async function latest<Result>(kind: AnalysisKind): Promise<Result | undefined> {
    const [analyses] = await readAnalyses(db, kind, [id]);
    return analyses.find(({ status }) => status === 'COMPLETED')?.result as Result | undefined;
  }
  return {
    outcome,
    gap: progress.gap,
    solvedAt: createdAt.toISOString(),
    run: { id, revision, changes: (run.changes ?? []) as unknown as Change[] },
    runnersUp: await latest('ALTERNATIVES'),
    stress: await latest('STRESS_TEST'),
    dcCounts: await readDcCounts(db, run),
    simulation: await latest('SIMULATION'),
  };
}
