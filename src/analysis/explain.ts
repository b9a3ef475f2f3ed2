/**
 * Why a scenario has no plan, and what would give it one. Missing lanes, sites that keep retailers out of reach
 * and minOpenDcs are put right first. That leaves room, throughput and maxOpenDcs, for which trial solves find values that do.
 */
import { buildModel, type Model } from '../model/model.js';
import { applyChanges } from '../scenario/changes/apply.js';
import { plainReasons } from './diagnose.js';
import { explainLimits } from './diagnosis/limits.js';
import { sitesInTheWay } from './diagnosis/more-sites.js';
import type { Prober } from './diagnosis/probe.js';
import type { Reason, ReasonCode } from './diagnosis/reason.js';
import {
  describeRemedy,
  joinRemedies,
  mendedBy,
  withCheckedRemedy,
  withClosingWords,
} from './diagnosis/remedy.js';

const MENDED_FIRST: ReasonCode[] = [
  'UNREACHABLE_DEMAND',
  'NO_COMMON_DC',
  'FORCED_LANES_CONFLICT',
  'SITE_CONFLICT',
  'MIN_OPEN_DCS',
];

const AFTER_CHANGES = 'After the changes above: ';

function isMendedFirst({ code }: Reason): boolean {
  return MENDED_FIRST.includes(code);
}

/** For a scenario that is known to have no plan. Gives one reason at least. */
export async function explain(model: Model, known: Reason[], prober: Prober): Promise<Reason[]> {
  const plain = known.some(isMendedFirst) ? known : [...(await sitesInTheWay(model, prober)), ...known];
  const first = plain.filter(isMendedFirst);
  if (first.length === 0) return explainLimits(model, plain, prober);
  if (first.some(({ remedy }) => remedy.length === 0) || prober.secondsLeft === 0) return plain;

  const changes = joinRemedies(first);
  const remedied = buildModel(applyChanges(model.scenario, changes));
  const left = plainReasons(remedied);
  if (left.length === 0) {
    const trial = await prober.firstPlan(remedied.scenario, 0.5);
    if (trial?.plan) return mendedBy(plain, changes);
    if (trial?.outcome !== 'INFEASIBLE') return plain;
  }

  const further = (await explain(remedied, left, prober)).map((each) => ({
    ...each,
    message: each.message.startsWith(AFTER_CHANGES) ? each.message : AFTER_CHANGES + each.message,
    remedy: each.remedy.length > 0 ? [...changes, ...each.remedy] : [],
  }));
  const words = `Even with ${describeRemedy(changes)}, there is no plan.`;
  const reasons = [...withClosingWords(first, words), ...further];
  const whole = further.find(({ remedyChecked }) => remedyChecked);
  return whole ? withCheckedRemedy(reasons, whole.remedy) : reasons;
}
