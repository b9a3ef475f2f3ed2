/** The cheap checks, which need no solver. Each reason is a proof that there is no plan; none is no proof that there is one. */
import { buildModel, type Model } from '../model/model.js';
import type { Change } from '../scenario/changes/apply.js';
import type { Scenario } from '../scenario/types.js';
import { countReasons } from './diagnosis/count.js';
import { captivesOf, requiredCustomers } from './diagnosis/customers.js';
import { reachReasons } from './diagnosis/reach.js';
import type { Reason } from './diagnosis/reason.js';
import { joinRemedies } from './diagnosis/remedy.js';
import { roomReasons } from './diagnosis/room.js';
import { siteReasons } from './diagnosis/sites.js';
import { type Warning, warningsOf } from './diagnosis/warnings.js';

export interface Diagnosis {
  reasons: Reason[];
  /** The reasons' remedies as one list. */
  remedy: Change[];
  warnings: Warning[];
}

export function diagnose(scenario: Scenario): Diagnosis {
  const model = buildModel(scenario);
  const reasons = plainReasons(model);
  return { reasons, remedy: joinRemedies(reasons), warnings: warningsOf(model) };
}

export function plainReasons(model: Model): Reason[] {
  const customers = requiredCustomers(model);
  const captives = captivesOf(model, customers);
  return [
    ...reachReasons(model, customers),
    ...siteReasons(model, captives),
    ...countReasons(model, customers, captives),
    ...roomReasons(model, customers, captives),
  ];
}
