/** Takes a scenario whose only faults are matrices that are not positive semidefinite, by moving those. */
import { covarianceBetween, productDemand } from '../scenario/in-force/covariance.js';
import { InputError, refuseIfAny } from '../scenario/messages/problems.js';
import { isAbsent } from '../scenario/tables/rows.js';
import type { Correlation, Scenario } from '../scenario/types.js';
import { nearestCovariance, type NearestMatrix } from './nearest-matrix.js';

export interface MatrixRepair extends Pick<NearestMatrix, 'distance' | 'largestChange'> {
  product: string;
  /** The two retailers whose correlation moved most. */
  retailers: string[];
}

/** `apply` checks the document, or lays it over a scenario. A repaired entry becomes a full matrix. */
export function applyWithRepairs(
  document: unknown,
  apply: (document: unknown) => Scenario,
  onRepair: (repair: MatrixRepair) => void,
): Scenario {
  let faulty: Set<number>;
  try {
    return apply(document);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuseIfAny(error.problems.filter(({ indefinite, path }) => !indefinite || path[0] !== 'correlations'));
    faulty = new Set(error.problems.map(({ path }) => Number(path[1])));
  }
  const given = document as { correlations: Correlation[] };
  // An entry that lists no pairs leaves correlations as they are, and turns a matrix into standard deviations.
  const rest = apply({
    ...given,
    correlations: given.correlations.map((entry, index) =>
      faulty.has(index) ? { product: entry.product, pairs: [] } : entry,
    ),
  });
  const correlations = given.correlations.map((entry, index) => {
    if (!faulty.has(index)) return entry;
    const { product } = entry;
    const { retailers, matrix } = matrixOf(entry, rest);
    const { covariance, distance, largestChange, largestAt } = nearestCovariance(matrix);
    onRepair({ product, distance, largestChange, retailers: largestAt.map((at) => retailers[at]) });
    return { product, retailers, covariance };
  });
  return apply({ ...given, correlations });
}

function matrixOf(entry: Correlation, scenario: Scenario): { retailers: string[]; matrix: number[][] } {
  if (entry.retailers?.length && entry.covariance)
    return { retailers: entry.retailers, matrix: entry.covariance };
  const old = scenario.correlations.find(({ product }) => product === entry.product);
  const pairs = entry.pairs === null ? [] : [...(old?.pairs ?? []), ...(entry.pairs ?? [])];
  const fields = Object.entries({ ...old, ...entry, pairs }).filter(
    ([field, value]) => !isAbsent(value) && field !== 'covariance',
  );
  const merged = Object.fromEntries(fields) as unknown as Correlation;
  const { covariance } = productDemand({ ...scenario, correlations: [merged] }, entry.product);
  const varying = [...scenario.retailers.keys()].filter((retailer) => covariance.variance[retailer] > 0);
  return {
    retailers: varying.map((retailer) => scenario.retailers[retailer].code),
    matrix: varying.map((a) => varying.map((b) => covarianceBetween(covariance, a, b))),
  };
}
