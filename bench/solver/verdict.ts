/** Holds each answer on a case against the reference values, the evaluator and every other answer. */
import type { Reference } from './cases.js';
import { gapOf, provenCost, type Measurement } from './measurement.js';
import { percent } from './report/figures.js';

/** Reference values are good to this, relatively. */
const TOLERANCE = 1e-6;
/** A peer meets its cones only to its own feasibility tolerance. */
const PEER_TOLERANCE = 1e-5;

export interface Answers {
  /** Larder's runs, by a label that tells them apart. */
  own: [label: string, run: Measurement][];
  peers?: [label: string, run: Measurement][];
  reference?: Reference;
  relativeGap: number;
}

export interface Verdict {
  /** Larder was wrong, or failed. */
  faults: string[];
  /** A peer was wrong, or the best known plan was beaten or narrowly missed. */
  remarks: string[];
}

export function verdictOn({ own, peers = [], reference, relativeGap }: Answers): Verdict {
  const costs = [...own, ...peers].map(([, run]) => provenCost(run) ?? Infinity);
  const cheapest = Math.min(reference?.bestKnown ?? Infinity, ...costs);
  const complaints = (runs: Answers['own'], tolerance: number): string[] => [
    ...new Set(
      runs.flatMap(([label, run]) =>
        [...errorsOf(run, { cheapest, reference, relativeGap, tolerance })].map(
          (error) => `${label}: ${error}`,
        ),
      ),
    ),
  ];
  const remarks = complaints(peers, PEER_TOLERANCE);
  if (reference && exceeds(reference.bestKnown, cheapest, TOLERANCE)) {
    remarks.push(`The plan costs ${percent(1 - cheapest / reference.bestKnown)} less than the best known.`);
  }
  for (const [label, { outcome, incumbent = 0 }] of own) {
    if (outcome !== 'OPTIMAL' || !exceeds(incumbent, cheapest, TOLERANCE)) continue;
    remarks.push(`${label}: Its plan costs ${percent(incumbent / cheapest - 1)} more than the best known.`);
  }
  const mispriced = own.flatMap(([label, { incumbent, audit }]) =>
    audit && exceeds(incumbent ?? Infinity, audit.cost, TOLERANCE)
      ? [`${label}: Its plan costs ${audit.cost}, less than the ${incumbent} that it says.`]
      : [],
  );
  return { faults: [...complaints(own, TOLERANCE), ...mispriced], remarks: [...new Set(remarks)] };
}

interface Yardstick extends Pick<Answers, 'reference' | 'relativeGap'> {
  /** The least cost of any plan known to be feasible. */
  cheapest: number;
  tolerance: number;
}

function* errorsOf(
  run: Measurement,
  { cheapest, reference, relativeGap, tolerance }: Yardstick,
): Generator<string> {
  const { outcome, incumbent, bound, audit } = run;
  if (outcome === 'FAILED') yield run.failure ?? 'It failed.';
  if (outcome === 'INFEASIBLE' && cheapest < Infinity)
    yield `It says INFEASIBLE, but a plan of ${cheapest} is known.`;
  if (outcome !== 'INFEASIBLE' && bound !== undefined && exceeds(bound, cheapest, tolerance)) {
    yield `Its bound of ${bound} exceeds a known plan of ${cheapest}.`;
  }
  if (outcome === 'OPTIMAL' && (gapOf(run) ?? Infinity) > relativeGap + tolerance) {
    yield `It says OPTIMAL with a plan of ${incumbent ?? 'none'} and a bound of ${bound ?? 'none'}.`;
  }
  if (incumbent === undefined) return;
  if (!audit) return yield `It says ${incumbent}, but gives no plan.`;
  if (audit.brokenRules.length > 0) yield `Its plan breaks a rule. ${audit.brokenRules[0]}`;
  if (exceeds(audit.cost, incumbent, tolerance))
    yield `Its plan costs ${audit.cost}, more than the ${incumbent} that it says.`;
  if (outcome === 'OPTIMAL' && exceeds(audit.cost * (1 - relativeGap), cheapest, tolerance)) {
    yield `It says OPTIMAL at ${audit.cost}, but a plan of ${cheapest} is known.`;
  }
  if (!reference) return;
  const { lowerBound, bestKnown, openDcs = audit.openDcs } = reference;
  if (exceeds(lowerBound, audit.cost, tolerance))
    yield `Its plan of ${audit.cost} is below the known bound of ${lowerBound}.`;
  // Another plan within the gap may well open other DCs.
  if (audit.openDcs !== openDcs && Math.abs(audit.cost - bestKnown) <= TOLERANCE * bestKnown) {
    yield `It opens ${audit.openDcs} DCs, but the known optimum opens ${openDcs}.`;
  }
}

function exceeds(value: number, limit: number, tolerance: number): boolean {
  return value > limit + tolerance * Math.abs(limit);
}
