import { evaluate, type Evaluation } from '../model/evaluate.js';
import { buildModel } from '../model/model.js';
import { KnownCodes } from '../scenario/checks/codes.js';
import { invalid, type Problem, refuseIfAny } from '../scenario/messages/problems.js';
import { type CodeTable, isAbsent } from '../scenario/tables/rows.js';
import type { Scenario } from '../scenario/types.js';

/** A network as a planner would write it down. */
export interface GivenPlan {
  /** By default, the DCs that the assignments use. */
  openDcs?: string[] | null;
  /** One without a product holds for all of the retailer's products that have none of their own. */
  assignments: { retailer: string; product?: string | null; dc: string }[];
}

/** Costs the plan in full, and lists every rule that it breaks. Unknown codes throw an InputError. */
export function costPlan(scenario: Scenario, given: GivenPlan): Evaluation {
  refuseIfAny(unknownCodes(scenario, given));
  const named = new Set(
    given.assignments.map(({ retailer, product }) => JSON.stringify([retailer, product])),
  );
  const assignments = given.assignments.flatMap(({ retailer, product, dc }) =>
    isAbsent(product)
      ? scenario.products
          .filter(({ code }) => !named.has(JSON.stringify([retailer, code])))
          .map(({ code }) => ({ retailer, product: code, dc }))
      : [{ retailer, product, dc }],
  );
  const openDcs = [...new Set(given.openDcs ?? assignments.map(({ dc }) => dc))].map((dc) => ({ dc }));
  return evaluate(buildModel(scenario), { openDcs, assignments });
}

function unknownCodes(scenario: Scenario, { openDcs, assignments }: GivenPlan): Problem[] {
  const codes = KnownCodes.of(scenario);
  const check = (
    table: CodeTable,
    code: string | null | undefined,
    ...path: (string | number)[]
  ): Problem[] => {
    const fault = isAbsent(code) ? undefined : codes.faultOf(table, code);
    return fault ? [invalid(path, fault)] : [];
  };
  return [
    ...(openDcs ?? []).flatMap((dc, index) => check('dcs', dc, 'openDcs', index)),
    ...assignments.flatMap(({ retailer, product, dc }, index) => [
      ...check('retailers', retailer, 'assignments', index, 'retailer'),
      ...check('products', product, 'assignments', index, 'product'),
      ...check('dcs', dc, 'assignments', index, 'dc'),
    ]),
  ];
}
