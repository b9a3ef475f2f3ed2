import type { SolveOptions } from '../../../src/solver/types.js';
import type { Unseeded } from '../../generate/spec.js';
import type { Case } from '../cases.js';
import { measureRepeatedly, medianRun, type Job } from '../isolate.js';
import type { Audit, Limits, Measurement } from '../measurement.js';
import { result } from '../report/figures.js';
import { verdictOn, type Verdict } from '../verdict.js';

export type Peer = { label: string } & (
  { solver: 'baseline'; options: Limits } | { solver: 'scip'; options: Limits; binary: string }
);

export interface Setup {
  options: SolveOptions & Limits;
  repeats: number;
  peers: Peer[];
}

/** One case, with every answer to it. */
export interface Trial extends Verdict {
  case: Case;
  /** By label. Of Larder's repeats, the median. */
  runs: Record<string, Measurement>;
}

export interface Mode {
  timeLimitSeconds: number;
  /** What it runs when it is given no scenarios; absent for a suite. */
  shapes?: Unseeded[];
  run(cases: Case[], setup: Setup): Promise<{ trials: Trial[]; markdown: string }>;
}

/** Solves a case with each variant of Larder's options, then with each peer, one after another. */
export async function tryCase(
  subject: Case,
  { options, repeats }: Setup,
  variants: Record<string, SolveOptions>,
  peers: Peer[] = [],
): Promise<Trial> {
  const runs: Trial['runs'] = {};
  const own: [string, Measurement][] = [];
  const others: [string, Measurement][] = [];
  async function run(label: string, job: Job, times: number): Promise<void> {
    const all = await measureRepeatedly(job, times);
    runs[label] = medianRun(all);
    for (const each of all) (job.solver === 'larder' ? own : others).push([label, each]);
  }
  for (const [label, variant] of Object.entries(variants)) {
    await run(label, { case: subject, solver: 'larder', options: { ...options, ...variant } }, repeats);
  }
  for (const peer of peers) await run(peer.label, { case: subject, ...peer }, 1);

  const verdict = verdictOn({
    own,
    peers: others,
    reference: subject.reference,
    relativeGap: options.relativeGap,
  });
  const results = Object.entries(runs).map(([label, each]) => `${label} ${result(each)}`);
  console.error(`${subject.name}: ${results.join('; ')}${verdict.faults.length > 0 ? '; WRONG' : ''}`);
  return { case: subject, runs, ...verdict };
}

/** Of the cheapest plan that any run found. */
export function bestAudit({ runs }: Trial): Audit | undefined {
  return Object.values(runs)
    .flatMap(({ audit }) => (audit?.brokenRules.length === 0 ? [audit] : []))
    .sort((a, b) => a.cost - b.cost)[0];
}
