import { buildModel } from '../../src/model/model.js';
import type { Scenario } from '../../src/scenario/types.js';
import { solveScenario } from '../../src/solve.js';
import type { SolveOptions } from '../../src/solver/types.js';
import { auditOf, type Measurement } from './measurement.js';

/** Timed from outside, from the checked scenario to the result. */
export async function measureLarder(scenario: Scenario, options: SolveOptions): Promise<Measurement> {
  const cpuBefore = process.cpuUsage();
  const start = performance.now();
  const { outcome, progress, plan, statistics } = await solveScenario(scenario, options);
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    outcome,
    seconds,
    cpuSeconds: (user + system) / 1e6,
    firstPlanSeconds: statistics.firstPlanSeconds ?? undefined,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    incumbent: progress.incumbent ?? undefined,
    bound: progress.bound ?? undefined,
    audit: plan ? auditOf(buildModel(scenario), plan) : undefined,
    nodes: progress.nodes,
    cuts: progress.cuts,
    lpSolves: statistics.lpSolves,
    secondsIn: statistics.secondsIn,
  };
}
