/** A result for people: the answer first, then how sure it is, then the tables. */
import type { Baseline } from '../analysis/baseline.js';
import type { Finding, Plan } from '../model/plan.js';
import { groupBy } from '../scenario/tables/group-by.js';
import type { Scenario } from '../scenario/types.js';
import { countOf } from '../scenario/messages/wording.js';
import type { Outcome, SearchResult, StopReason } from '../solver/types.js';
import { planTables } from './plan-tables.js';
import { formatNumber, formatPercent, printable } from './text.js';

type Verdict = Pick<SearchResult, 'outcome' | 'stoppedBy' | 'progress'> & { reasons: Finding[] };
type Result = Verdict & { plan: Plan | null; baseline: Baseline | null };
type Fact = [label: string, text: string];

const MEANINGS: Record<Outcome, string> = {
  OPTIMAL: 'this plan is proved best, within the gap.',
  FEASIBLE: 'this is the best plan found, and a better one may exist.',
  INFEASIBLE: 'no plan keeps all the rules.',
  UNKNOWN: 'no plan was found, and one may exist.',
};

export const STOPS: Record<StopReason, string> = {
  TIME_LIMIT: 'The time limit stopped the search.',
  NODE_LIMIT: 'The node limit stopped the search.',
  CANCELLED: 'The search was interrupted.',
  NUMERICAL_LIMIT: 'Rounding kept the search from closing the gap.',
};

/** `whereTheRestIs` ends each table that is cut short. */
export function formatResult(
  result: Result,
  scenario: Pick<Scenario, 'dcs'>,
  whereTheRestIs: string,
): string {
  const { plan, baseline } = result;
  const today = baseline ? formatToday(baseline, plan !== null) : [];
  if (!plan) return [formatVerdict(result), ...today].join('\n\n');
  return [
    formatFacts([...moneyFacts(plan, baseline), ...networkFacts(plan, baseline, namerOf(scenario))]),
    formatVerdict(result),
    ...today,
    ...planTables(plan, baseline?.costs ?? null, whereTheRestIs),
  ].join('\n\n');
}

export function namerOf({ dcs }: Pick<Scenario, 'dcs'>): (code: string) => string {
  const names = new Map(dcs.map(({ code, name }) => [code, name ? `${name} (${code})` : code]));
  return (code) => names.get(code) ?? code;
}

export function formatVerdict({ outcome, stoppedBy, progress, reasons }: Verdict): string {
  const { incumbent, bound, gap, nodes, seconds } = progress;
  const figures = [
    incumbent !== null && `Cost ${formatNumber(incumbent)}`,
    bound !== null && outcome !== 'INFEASIBLE' && `Bound ${formatNumber(bound)}`,
    gap !== null && `Gap ${formatPercent(gap, 4)}`,
    `Nodes ${formatNumber(nodes)}`,
    `Time ${seconds.toFixed(2)} s`,
  ];
  const verdict = `${outcome}: ${MEANINGS[outcome]}${stoppedBy ? ` ${STOPS[stoppedBy]}` : ''}`;
  return [
    `${verdict}\n${figures.filter(Boolean).join('   ')}`,
    ...reasons.map(({ message }) => `- ${printable(message)}`),
  ].join('\n\n');
}

export function printPlanWarnings(plan: Pick<Plan, 'warnings'> | null): void {
  for (const line of foldByKind(plan?.warnings ?? [])) console.error(`Warning: ${line}`);
}

function foldByKind(findings: Finding[]): string[] {
  return [...groupBy(findings, ({ code }) => code).values()].map(
    (kind) =>
      printable(kind[0].message) + (kind.length > 1 ? ` (1 of ${formatNumber(kind.length)} like this)` : ''),
  );
}

function money(amount: number, currency: string | null): string {
  return formatNumber(amount) + (currency ? ` ${currency}` : '');
}

function formatFacts(facts: Fact[]): string {
  const width = Math.max(...facts.map(([label]) => label.length));
  return facts.map(([label, text]) => `${label.padEnd(width)}  ${printable(text)}`).join('\n');
}

function moneyFacts({ costs, oneOffCost, currency }: Plan, baseline: Baseline | null): Fact[] {
  const spread =
    costs.change > 0 ? `, of which ${formatNumber(costs.change)} is the one-off cost, spread out` : '';
  const total: Fact = ['Total cost', `${money(costs.total, currency)} a period${spread}`];
  const oneOff: Fact = ['One-off cost', money(oneOffCost, currency)];
  if (!baseline?.costs || baseline.saving === null) return oneOffCost > 0 ? [total, oneOff] : [total];

  const { saving, paybackPeriods } = baseline;
  const today = baseline.costs.total;
  const share = today > 0 ? `, or ${formatPercent(saving / today)} of` : ', against';
  const payback = paybackPeriods === null ? 'never' : `${paybackPeriods.toFixed(2)} periods`;
  return [
    total,
    ['Saving', `${money(saving, currency)} a period${share} today's ${formatNumber(today)}`],
    oneOff,
    ['Payback', oneOffCost === 0 ? 'nothing to pay back' : payback],
  ];
}

function networkFacts(plan: Plan, baseline: Baseline | null, nameOf: (dc: string) => string): Fact[] {
  const listed = (dcs: string[]): string => dcs.map(nameOf).join(', ') || 'none';
  const counted = (demands: { retailer: string }[]): string =>
    `${countOf(demands.length, 'demand')} of ${countOf(new Set(demands.map(({ retailer }) => retailer)).size, 'retailer')}`;
  const facts: Fact[] = baseline
    ? [
        ['DCs that open', listed(baseline.openedDcs)],
        ['DCs that close', listed(baseline.closedDcs)],
        ['DCs that stay', listed(baseline.keptDcs)],
        ['Moved', baseline.moves.length > 0 ? counted(baseline.moves) : 'nothing'],
      ]
    : [['DCs that open', listed(plan.openDcs.map(({ dc }) => dc))]];
  return plan.unserved.length > 0 ? [...facts, ['Unserved', counted(plan.unserved)]] : facts;
}

/** What the facts have not said of today's network. */
function formatToday({ costs, brokenRules, currency }: Baseline, hasPlan: boolean): string[] {
  const lines =
    costs && !hasPlan ? [`Today's network costs ${printable(money(costs.total, currency))} a period.`] : [];
  if (brokenRules.length > 0) {
    lines.push(
      costs
        ? "Today's network breaks these rules, and is costed as if they did not apply:"
        : "Today's network cannot be costed, as it breaks these rules:",
      ...foldByKind(brokenRules).map((line) => `- ${line}`),
    );
  }
  return lines.length > 0 ? [lines.join('\n')] : [];
}
