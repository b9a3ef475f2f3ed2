/** A plan as one HTML file, to read or print. The page's own components draw it: the build bundles them for Node. */
import { pathToFileURL } from 'node:url';
import { type Baseline, storedBaseline } from '../../analysis/baseline.js';
import type { Today } from '../../analysis/baseline/today.js';
import type { DcCount } from '../../analysis/dc-counts.js';
import type { Alternatives } from '../../analysis/decisions/alternatives.js';
import type { StressResult } from '../../analysis/decisions/stress.js';
import { indicatorsOf, type RunIndicators } from '../../analysis/indicators.js';
import type { Simulation } from '../../analysis/simulation/types.js';
import { buildModel } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { completePlan } from '../../model/released-plan.js';
import type { Change } from '../../scenario/changes/apply.js';
import type { Scenario } from '../../scenario/types.js';
import type { Outcome } from '../../solver/types.js';
import { builtModule } from '../../system/paths.js';

/** Where the plan comes from, and whatever else has been run on it. */
export interface ReportFindings {
  outcome: Outcome | null;
  gap: number | null;
  solvedAt: string;
  run?: { id: string; revision: number; changes: Change[] };
  runnersUp?: Alternatives;
  stress?: StressResult;
  dcCounts?: DcCount[];
  /** One that the first release stored has no verdict or costs. */
  simulation?: Partial<Simulation> & Pick<Simulation, 'days' | 'dcs'>;
}

export interface ReportContent extends ReportFindings {
  scenario: Scenario;
  plan: Plan;
  baseline: Baseline | null;
  indicators: RunIndicators;
}

export async function writeReport(
  plan: Plan,
  baseline: Baseline | null,
  scenario: Scenario,
  findings: ReportFindings,
): Promise<Buffer> {
  const { renderReport } = (await import(pathToFileURL(builtModule('report/render')).href)) as {
    renderReport(content: ReportContent): Promise<string>;
  };
  const indicators = indicatorsOf(buildModel(scenario), plan, baseline);
  return Buffer.from(await renderReport({ ...findings, scenario, plan, baseline, indicators }));
}

export function writeStoredReport(
  plan: Plan,
  today: Today | null,
  scenario: Scenario,
  findings: ReportFindings,
): Promise<Buffer> {
  return writeReport(completePlan(plan), storedBaseline(scenario, today, plan), scenario, findings);
}
