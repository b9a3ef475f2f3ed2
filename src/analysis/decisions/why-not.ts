/** Why some choice of DCs has no plan, in a sentence or two. */
import { evaluate } from '../../model/evaluate.js';
import { buildModel, type Model } from '../../model/model.js';
import type { DcStatus } from '../../scenario/types.js';
import type { Refuter } from '../../solver/alternatives/region.js';
import { plainReasons } from '../diagnose.js';

export const NOT_FOUND_IN_TIME = 'The search was stopped before it found a plan, and one may exist.';

const RULES_ON_DCS = ['DC_STATUS', 'SITE', 'DC_COUNT'];

export function refuterOf(model: Model): Refuter {
  const statusOf =
    (statuses: DcStatus[]) =>
    (dc: string): DcStatus =>
      statuses[model.book.dcIndex.get(dc)!];
  return (statuses) => plainReasons(withStatuses(model, statusOf(statuses))).length > 0;
}

export function whyNoPlan(model: Model): string {
  return (
    plainReasons(model)[0]?.message ??
    'No way of sharing out the demand keeps within the limits on room, throughput and DCs.'
  );
}

export function whyNotWithout(model: Model, code: string): string {
  if (model.book.dcs.some((dc) => dc.code === code && dc.status === 'OPEN'))
    return 'The scenario requires it to be open.';
  return whyNoPlan(withStatuses(model, (dc) => (dc === code ? 'CLOSED' : undefined)));
}

export function whyNotWithOnly(model: Model, codes: string[]): string {
  const { violations } = evaluate(model, { openDcs: codes.map((dc) => ({ dc })), assignments: [] });
  return (
    violations.find(({ code }) => RULES_ON_DCS.includes(code))?.message ??
    `With only these DCs: ${whyNoPlan(withStatuses(model, (dc) => (codes.includes(dc) ? 'OPEN' : 'CLOSED')))}`
  );
}

function withStatuses({ scenario }: Model, statusOf: (dc: string) => DcStatus | undefined): Model {
  const dcs = scenario.dcs.map((dc) => ({ ...dc, status: statusOf(dc.code) ?? dc.status ?? 'CANDIDATE' }));
  return buildModel({ ...scenario, dcs });
}
