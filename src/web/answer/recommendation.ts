/** The answer in sentences. */
import type { Baseline } from '../../analysis/baseline.js';
import type { RunIndicators } from '../../analysis/indicators.js';
import type { Costs } from '../../model/plan.js';
import { countOf } from '../../scenario/messages/wording.js';
import { gapText, percent } from '../ui/format.js';
import type { Terms } from './terms.js';

export interface Answer {
  costs: Costs;
  openDcs: string[];
  baseline: Pick<
    Baseline,
    'costs' | 'saving' | 'oneOffCost' | 'paybackPeriods' | 'openedDcs' | 'closedDcs' | 'keptDcs'
  > | null;
  moves: Baseline['moves'];
  warnings: { code: string }[];
  indicators: RunIndicators;
  isOptimal: boolean;
  gap: number | null;
}

const MOST_NAMED = 4;

/** Networks are ranked by more than their running costs. */
export const TOTALS_NOTE = 'Costs include any one-off costs, spread over the horizon.';

export function headline({ baseline, openDcs, moves }: Answer, terms: Terms): string {
  const listed = (codes: string[]): string =>
    codes.length > MOST_NAMED ? countOf(codes.length, 'DC') : terms.dcs(codes);
  if (!baseline) return openDcs.length > 0 ? `Open ${listed(openDcs)}` : 'Open no DC';
  const { openedDcs, closedDcs } = baseline;
  if (openedDcs.length > 0)
    return `Open ${listed(openedDcs)}${closedDcs.length > 0 ? `, and close ${listed(closedDcs)}` : ''}`;
  if (closedDcs.length > 0) return `Close ${listed(closedDcs)}`;
  const movedRetailers = new Set(moves.map(({ retailer }) => retailer)).size;
  return movedRetailers > 0
    ? `Keep today’s DCs, and move ${countOf(movedRetailers, 'retailer')}`
    : 'Keep today’s network';
}

export function worth({ baseline, costs }: Answer, terms: Terms): string {
  const { saving = null, oneOffCost, paybackPeriods, costs: today } = baseline ?? {};
  if (saving === null || !today) return `This network costs ${terms.cost(costs.total)}.`;
  const share = today.total > 0 ? ` (${percent(Math.abs(saving) / today.total)})` : '';
  const running =
    saving === 0
      ? 'This costs the same to run as today’s network.'
      : saving > 0
        ? `This saves ${terms.cost(saving)}${share} against today’s network.`
        : `This costs ${terms.cost(-saving)}${share} more than today’s network.`;
  if (!oneOffCost) return running;
  const payback = paybackPeriods ? `, which is paid back in ${terms.span(paybackPeriods)}` : '';
  return `${running} The change costs ${terms.money(oneOffCost)} once${payback}.`;
}

export function proof({ isOptimal, gap }: Answer): string {
  if (gap === null) return 'The search stopped before it could say how good this plan is.';
  if (!isOptimal) return `The search stopped early: another network may cost up to ${gapText(gap)} less.`;
  if (gap < 1e-9) return 'It is proved that no network is cheaper.';
  return `It is proved that no network is more than ${gapText(Math.max(gap, 1e-4))} cheaper.`;
}
