/** A stress test: what each network would cost in each future, over the best network for that future. */
import type { ReactNode } from 'react';
import type { FutureResult, TestedNetwork } from '../../analysis/decisions/regret.js';
import { joinWords } from '../../scenario/messages/wording.js';
import { compact, NONE } from '../ui/format.js';
import { sequential } from '../ui/palette.js';
import { inBlocks } from './blocks.js';
import { difference, THE_PLAN } from './difference.js';
import { PlainTable } from './plain-table.js';
import type { Answer } from './recommendation.js';
import type { Terms } from './terms.js';

export interface Stress {
  futures: Pick<FutureResult, 'name'>[];
  /** Safest first. */
  networks: Pick<TestedNetwork, 'openDcs' | 'regrets' | 'worstRegret' | 'isToday'>[];
  proved: boolean | null;
}

/** As many futures as fit across A4. */
const ACROSS = 10;
/** Any darker, and the figures could not be read. */
const DARKEST = 0.6;
const MOST_NAMED = 2;

export function regretsNote({ inCostUnit }: Terms): string {
  return `Regrets ${inCostUnit}: what each network would cost over the best one for that future. The safest comes first.`;
}

export function futureName(name: string, terms: Terms): string {
  return name === 'base' ? 'As forecast' : name.replace(/(?<=^Loss of ).*/, (code) => terms.dc(code));
}

export function networkName(
  { openDcs, isToday }: Stress['networks'][number],
  answer: Answer,
  terms: Terms,
): string {
  const text = difference(openDcs, answer.openDcs, terms);
  if (!isToday) return text;
  return text === THE_PLAN ? `${text}, with today’s DCs` : 'Today’s DCs';
}

/** Where the plan's own DCs fail, if anywhere. */
export function planFailures(
  { futures, networks, proved }: Stress,
  answer: Answer,
  terms: Terms,
): string | undefined {
  const own = networks.find(({ openDcs }) => difference(openDcs, answer.openDcs, terms) === THE_PLAN);
  const missed = futures
    .filter((_, at) => own?.regrets[at] === null)
    .map(({ name }) => `“${futureName(name, terms)}”`);
  if (missed.length === 0) return undefined;
  const listed = joinWords(
    missed.length > MOST_NAMED + 1
      ? [...missed.slice(0, MOST_NAMED), `${missed.length - MOST_NAMED} more futures`]
      : missed,
    'or',
  );
  return `The plan’s DCs ${proved ? 'cannot' : 'were not found to'} serve ${listed}.`;
}

function verdict({ futures, proved, networks: [safest] }: Stress, answer: Answer, terms: Terms): string {
  const served = safest?.regrets.filter((regret) => regret !== null) ?? [];
  if (served.length === 0) return 'No network was found that can serve any of these futures.';
  const missed = futures
    .filter((_, at) => safest.regrets[at] === null)
    .map(({ name }) => futureName(name, terms));
  const [worst, price] = [Math.max(...served), safest.regrets[0]];
  return [
    missed.length > 0 &&
      `No network that was tested ${proved ? 'serves' : 'was found to serve'} every future.`,
    `Safest: ${networkName(safest, answer, terms).replace(/^(The|Today’s|With(out)?) /, (start) => start.toLowerCase())}.`,
    missed.length > 0 &&
      `${proved ? 'It has no plan' : 'No plan was found for it'} in ${joinWords(missed.map((name) => `“${name}”`))}.`,
    worst > 0
      ? `Its worst regret ${missed.length > 0 ? 'elsewhere ' : ''}is ${terms.cost(worst)}.`
      : 'No other does better where it has a plan.',
    price !== null &&
      `If the forecast holds, that safety costs ${price > 0 ? terms.cost(price) : 'nothing'}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function Regrets({
  stress,
  answer,
  terms,
}: {
  stress: Stress;
  answer: Answer;
  terms: Terms;
}): ReactNode {
  const { futures, networks, proved } = stress;
  const most = Math.max(...networks.flatMap(({ regrets }) => regrets.map((regret) => regret ?? 0))) || 1;
  const short = (regret: number): string => compact(Number(regret.toPrecision(3)));
  const rowName = (network: Stress['networks'][number]): ReactNode => {
    const name = networkName(network, answer, terms);
    return name.startsWith(THE_PLAN) ? <strong>{name}</strong> : name;
  };
  const shaded = (regret: number | null): ReactNode =>
    regret === null ? (
      <span className="regret unserved">{proved ? 'No plan' : 'None found'}</span>
    ) : (
      <span
        className="regret"
        style={regret > 0 ? { background: sequential(DARKEST * Math.sqrt(regret / most)) } : undefined}
      >
        {short(regret)}
      </span>
    );
  return (
    <div className="regrets">
      <p>
        {verdict(stress, answer, terms)} {planFailures(stress, answer, terms)}{' '}
        {!proved && (
          <span className="unproved">The search stopped early, so these figures are not proved.</span>
        )}
      </p>
      {inBlocks([...futures.entries()], ACROSS).map((block, index) => (
        <PlainTable
          key={index}
          label={index === 0 ? 'Regrets' : `Regrets, part ${index + 1}`}
          rows={networks}
          columns={[
            { title: 'Network', cell: rowName },
            {
              title: 'Worst regret',
              isNumber: true,
              cell: ({ worstRegret }) => (
                <strong className="regret">{worstRegret === null ? NONE : short(worstRegret)}</strong>
              ),
            },
            ...block.map(([at, { name }]) => ({
              title: <span>{futureName(name, terms)}</span>,
              isNumber: true,
              cell: ({ regrets }: Stress['networks'][number]) => shaded(regrets[at]),
            })),
          ]}
        />
      ))}
    </div>
  );
}
