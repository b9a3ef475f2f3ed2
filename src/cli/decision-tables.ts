/** Alternatives and stress tests for people. */
import type { Alternatives } from '../analysis/decisions/alternatives.js';
import type { StressResult } from '../analysis/decisions/stress.js';
import type { Scenario } from '../scenario/types.js';
import { countOf } from '../scenario/messages/wording.js';
import type { StopReason } from '../solver/types.js';
import { namerOf, STOPS } from './result.js';
import { formatTable, printable } from './text.js';

const listed = (dcs: string[]): string => dcs.join(', ') || '-';
const notProved = (stoppedBy: StopReason): string => `This is not proved. ${STOPS[stoppedBy]}`;

export function formatAlternatives(
  result: Alternatives,
  asked: number,
  best: string[],
  scenario: Scenario,
): string {
  const { alternatives, withoutEachDc, alternativesStoppedBy: stoppedBy } = result;
  const nameOf = namerOf(scenario);
  const proved =
    alternatives.length === asked
      ? 'No other set of DCs is cheaper than these, within the gap.'
      : `There is no ${alternatives.length > 0 ? 'further' : 'other'} set of DCs that has a plan and uses them all.`;
  const next = formatTable(
    ['Next best', 'Opens', 'Closes', 'Extra cost', 'Total'],
    alternatives.map((each, at) => [
      String(at + 1),
      listed(each.openedDcs.map(nameOf)),
      listed(each.closedDcs.map(nameOf)),
      each.extraCost,
      each.total,
    ]),
    3,
  );
  const without = formatTable(
    ['Without', 'Opens', 'Also closes', 'Extra cost', 'Total'],
    withoutEachDc.map(({ dc, openDcs, extraCost, total }) => [
      nameOf(dc),
      openDcs && listed(openDcs.filter((code) => !best.includes(code)).map(nameOf)),
      openDcs && listed(best.filter((code) => code !== dc && !openDcs.includes(code)).map(nameOf)),
      extraCost,
      total,
    ]),
    3,
  );
  return [
    ...(alternatives.length > 0 ? [next] : []),
    stoppedBy ? notProved(stoppedBy) : proved,
    without,
    [
      "A DC's extra cost is the most by which its landlord could raise the rent.",
      ...withoutEachDc.flatMap(({ dc, reason }) => (reason ? printable(`- Without ${dc}: ${reason}`) : [])),
    ].join('\n'),
  ].join('\n\n');
}

/** The futures go down the page, as there are usually more of them than fit across it. */
export function formatStress(
  { summary, futures, networks, stoppedBy }: StressResult,
  scenario: Scenario,
): string {
  const nameOf = namerOf(scenario);
  const labels = networks.map((_, at) => `#${at + 1}`);
  const ranking = formatTable(
    ['Network', 'Open DCs', 'Worst regret', 'Total in the base'],
    networks.map(({ openDcs, isToday, worstRegret, totals }, at) => [
      labels[at] + (isToday ? ' (today)' : ''),
      listed(openDcs.map(nameOf)),
      worstRegret,
      totals[0],
    ]),
    2,
  );
  const regrets = formatTable(
    ['Regret in', 'Best total', ...labels],
    futures.map(({ name, best }, at) => [name, best, ...networks.map((network) => network.regrets[at])]),
  );
  const reasons = [
    ...futures.flatMap(({ name, reason }) => (reason ? `- No network has a plan in ${name}. ${reason}` : [])),
    ...networks.flatMap((network, row) => {
      const [first, ...more] = [...futures.keys()].filter((at) => network.reasons[at] && !futures[at].reason);
      const others = more.length > 0 ? ` (and ${more.length} more)` : '';
      return first === undefined
        ? []
        : `- ${labels[row]} has no plan in ${futures[first].name}${others}. ${network.reasons[first]}`;
    }),
  ];
  const tested = `${countOf(networks.length, 'network')} in ${countOf(futures.length, 'future')}`;
  return [
    printable(summary),
    stoppedBy
      ? notProved(stoppedBy)
      : `Proved within the gap, for ${tested}. Regret is the cost beyond that future's best.`,
    ...(networks.length > 0 ? [ranking, regrets] : []),
    ...(reasons.length > 0 ? [reasons.map(printable).join('\n')] : []),
  ].join('\n\n');
}
