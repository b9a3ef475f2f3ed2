/** Whether a plan holds. It fails only where a whole interval lies past a tolerance, so chance alone seldom fails it. */
import { sum } from '../../model/costs.js';
import { COST_PARTS } from '../../model/plan.js';
import type { SettingsInForce } from '../../scenario/in-force/defaults.js';
import { quote } from '../../scenario/messages/problems.js';
import { countOf, formatFigure, joinWords } from '../../scenario/messages/wording.js';
import { roundUp } from '../diagnosis/reason.js';
import type { SimulatedCosts } from './costs.js';
import type { Estimate } from './estimate.js';
import { isShortOfService, TOLERANCES } from './tolerances.js';
import {
  FAILURES,
  type SimulatedDc,
  type SimulatedPolicy,
  type SimulatedRoom,
  type Verdict,
} from './types.js';

type PolicyAt = SimulatedPolicy & { dc: string };
type RoomAt = SimulatedRoom & { dc: string };

export function verdictOf(costs: SimulatedCosts, dcs: SimulatedDc[], settings: SettingsInForce): Verdict {
  const policies = dcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })));
  const rooms = dcs.flatMap(({ dc, rooms }) => rooms.map((room) => ({ dc, ...room })));
  const short = policies.filter(({ cycleServiceLevel }) => isShortOfService(cycleServiceLevel));
  const over = rooms.filter(({ timeOverCapacity }) => timeOverCapacity.low! > TOLERANCES.ROOM);
  const fails = {
    COST: costs.total.low! > (1 + TOLERANCES.COST) * costs.total.model,
    SERVICE: short.length > 0,
    ROOM: over.length > 0,
  };
  const failures = FAILURES.filter((kind) => fails[kind]);
  const lines = [
    headline(failures),
    totalLine(costs.total, settings),
    ...(fails.COST ? [excessLine(costs, policies, settings)] : []),
    ...serviceLines(short, policies),
    ...(fails.ROOM ? [roomLine(over)] : []),
    ...adviceLines(policies, rooms, settings),
  ];
  return { holds: failures.length === 0, failures, lines };
}

function headline(failures: Verdict['failures']): string {
  if (failures.length === 0) return 'The plan holds.';
  const words = joinWords(failures.map((kind) => kind.toLowerCase()));
  return failures.includes('COST')
    ? `The plan does not hold: it fails in ${words}.`
    : `The plan holds in cost, but not in ${words}.`;
}

function totalLine(total: Estimate, settings: SettingsInForce): string {
  const share = excessOf(total) / total.model;
  const isApart = Number.isFinite(share) && Math.abs(share) >= 0.0005;
  const against = isApart ? `${percent(Math.abs(share))} ${share < 0 ? 'less' : 'more'} than` : 'against';
  return `Played, it costs ${money(total.mean!, settings)} a period, ${against} the model's ${money(total.model, settings)}.`;
}

function excessLine(costs: SimulatedCosts, policies: PolicyAt[], settings: SettingsInForce): string {
  const part = worst(COST_PARTS, (each) => excessOf(costs[each]));
  const policy = worst(policies, ({ cost }) => excessOf(cost));
  const cure =
    settings.freshness !== 'PRICED' && (part === 'expiry' || part === 'spoilage')
      ? ' Set settings.freshness to PRICED to plan for that loss.'
      : '';
  return (
    `The largest excess is in ${part}: ${money(excessOf(costs[part]), settings)}. ` +
    `The worst policy is ${nameOf(policy)}, at ${money(excessOf(policy.cost), settings)} over the model.${cure}`
  );
}

function serviceLines(short: PolicyAt[], policies: PolicyAt[]): string[] {
  const below = policies.filter(({ cycleServiceLevel }) => excessOf(cycleServiceLevel) < 0);
  if (below.length === 0) return [];
  const policy = worst(
    short.length > 0 ? short : below,
    ({ cycleServiceLevel }) => -excessOf(cycleServiceLevel),
  );
  const { mean, model } = policy.cycleServiceLevel;
  const count =
    short.length > 0
      ? ` It is more than ${100 * TOLERANCES.SERVICE} points short in ${short.length} of ${policiesOf(policies.length)}.`
      : '';
  return [
    `Service falls shortest for ${nameOf(policy)}: ${percent(mean!)}, against ${percent(model)} promised.${count}`,
  ];
}

function roomLine(over: RoomAt[]): string {
  const room = worst(over, ({ timeOverCapacity }) => timeOverCapacity.mean!);
  return `The fullest room, ${roomName(room)}, is over its capacity for ${percent(room.timeOverCapacity.mean!)} of the time.`;
}

function adviceLines(policies: PolicyAt[], rooms: RoomAt[], settings: SettingsInForce): string[] {
  const raised = policies.filter((each) => (each.reorderPointForService ?? 0) > each.reorderPoint);
  const lost = policies.filter((each) => each.reorderPointForService === null);
  const cramped = rooms.filter((each) => each.spaceShortForService > 0);
  const lines: string[] = [];
  if (raised.length > 0) {
    const change = sum(raised, ({ confirmation }) => confirmation!.costChange);
    lines.push(
      `A higher reorder point would keep the promised service in ${policiesOf(raised.length)}, for ${money(Math.abs(change), settings)} ${change < 0 ? 'less' : 'more'} a period.`,
    );
  }
  if (cramped.length > 0) {
    const room = worst(cramped, (each) => each.spaceShortForService);
    const others =
      cramped.length > 1 ? `. It also overfills ${countOf(cramped.length - 1, 'other room')}` : '';
    lines.push(
      `That needs room for ${formatFigure(roundUp(room.spaceShortForService, 2))} more ${settings.spaceUnit ?? 'units'} ${roomName(room)}${others}.`,
    );
  }
  if (lost.length > 0) {
    const others = lost.length > 1 ? `, or in ${policiesOf(lost.length - 1)} more` : '';
    const policy = worst(lost, ({ cycleServiceLevel }) => -excessOf(cycleServiceLevel));
    lines.push(
      `The shelf life allows no reorder point that keeps the service of ${nameOf(policy)}${others}.`,
    );
  }
  return lines;
}

function excessOf({ mean, model }: Estimate): number {
  return (mean ?? model) - model;
}

function worst<Item>(items: readonly Item[], badness: (item: Item) => number): Item {
  return items.reduce((most, item) => (badness(item) > badness(most) ? item : most));
}

function policiesOf(count: number): string {
  return `${formatFigure(count)} ${count === 1 ? 'policy' : 'policies'}`;
}

function nameOf({ dc, product }: PolicyAt): string {
  return `${quote(product)} at DC ${quote(dc)}`;
}

function roomName({ dc, zone }: RoomAt): string {
  return `${zone === null ? '' : `in zone ${quote(zone)} `}at DC ${quote(dc)}`;
}

function money(amount: number, { currency }: SettingsInForce): string {
  return currency ? `${formatFigure(amount)} ${currency}` : formatFigure(amount);
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}
