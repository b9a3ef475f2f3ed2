/** A network's regret in a future is what it costs there beyond the best network for that future. */
import { countOf, formatFigure, joinWords } from '../../scenario/messages/wording.js';
import { quote } from '../../scenario/messages/problems.js';

export interface FutureResult {
  name: string;
  /** What the best network for it costs. Null where it has no plan, and then `reason` says why. */
  best: number | null;
  /** No network costs less. */
  bound: number | null;
  reason: string | null;
}

/** Each list has an entry for each future. */
export interface TestedNetwork {
  openDcs: string[];
  /** Null where the network cannot serve that future, and then `reasons` says why. */
  totals: (number | null)[];
  regrets: (number | null)[];
  /** Null where any total is. */
  worstRegret: number | null;
  reasons: (string | null)[];
  /** The futures in which it has no regret. */
  bestIn: string[];
  isToday: boolean;
}

type Costed = Pick<TestedNetwork, 'openDcs' | 'totals' | 'reasons' | 'isToday'>;

/** Safest first. Of those that cannot serve every future, the ones that serve most come first. */
export function rankByRegret(futures: FutureResult[], networks: Costed[]): TestedNetwork[] {
  return networks
    .map(({ openDcs, totals, reasons, isToday }) => {
      const regrets = totals.map((total, at) => (total === null ? null : total - futures[at].best!));
      const worstRegret = regrets.includes(null) ? null : worstOf(regrets);
      const bestIn = futures.filter((_, at) => regrets[at] === 0).map(({ name }) => name);
      return { openDcs, totals, regrets, worstRegret, reasons, bestIn, isToday };
    })
    .sort(
      (a, b) =>
        missesOf(a) - missesOf(b) ||
        worstOf(a.regrets) - worstOf(b.regrets) ||
        (a.regrets[0] ?? Infinity) - (b.regrets[0] ?? Infinity) ||
        0,
    );
}

function worstOf(regrets: (number | null)[]): number {
  return Math.max(0, ...regrets.map((regret) => regret ?? 0));
}

function missesOf({ totals }: TestedNetwork): number {
  return totals.filter((total) => total === null).length;
}

/** Which network is safest, and what that safety costs in the base. */
export function summaryOf(
  futures: FutureResult[],
  [safest]: TestedNetwork[],
  currency: string | null,
  isProved: boolean,
): string {
  if (!safest || missesOf(safest) === futures.length)
    return 'No network was found that can serve any of the futures.';
  const { openDcs, regrets, isToday } = safest;
  const money = (amount: number): string => formatFigure(amount) + (currency ? ` ${currency}` : '');
  const network = `${isToday ? "today's, " : ''}${openDcs.length > 0 ? joinWords(openDcs) : 'no DC at all'}`;
  const worst = worstOf(regrets);
  const regret =
    worst > 0 ? `its worst regret is ${money(worst)} a period` : 'no other does better in any future';
  const [inBase] = regrets;
  const price =
    inBase === null
      ? ''
      : `, and that safety costs ${inBase > 0 ? `${money(inBase)} a period` : 'nothing'} in the base`;
  const missed = futures.filter((_, at) => regrets[at] === null).map(({ name }) => quote(name));
  const soFar = isProved ? '' : ' so far';
  if (missed.length === 0) return `The safest network${soFar} is ${network}: ${regret}${price}.`;
  const served = countOf(futures.length - missed.length, 'future');
  return (
    `No network tested ${isProved ? 'can' : 'was found to'} serve every future. ` +
    `The safest${soFar} is ${network}, which has no plan in ${joinWords(missed)}. ` +
    `In the ${served} that it serves, ${regret}${price}.`
  );
}
