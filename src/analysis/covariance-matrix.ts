import { indexByCode } from '../scenario/tables/codes.js';
import { covarianceBetween, productDemand } from '../scenario/in-force/covariance.js';
import { InputError, type Problem, quote, refuseIfAny } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';

export interface CovarianceMatrix {
  retailers: string[];
  matrix: number[][];
}

const MOST_RETAILERS = 1500;

/** The matrix that the solver uses, over the given retailers or all. Null where there is no such product. */
export function covarianceMatrix(
  scenario: Scenario,
  product: string,
  codes?: string[] | null,
): CovarianceMatrix | null {
  if (!scenario.products.some(({ code }) => code === product)) return null;
  const retailers = codes ?? scenario.retailers.map(({ code }) => code);
  if (retailers.length > MOST_RETAILERS) {
    const message = `A matrix is given for at most ${MOST_RETAILERS} retailers at once. Name those that you need.`;
    throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: ['retailers'] }]);
  }
  const index = indexByCode(scenario.retailers);
  const problems: Problem[] = [];
  const positions = retailers.map((code, place) => {
    if (!index.has(code)) {
      const message = `There is no retailer ${quote(code)}.`;
      problems.push({ code: 'NOT_FOUND', message, path: ['retailers', String(place)] });
    }
    return index.get(code) as number;
  });
  refuseIfAny(problems);
  const { covariance } = productDemand(scenario, product);
  return {
    retailers,
    matrix: positions.map((a) => positions.map((b) => covarianceBetween(covariance, a, b))),
  };
}
