/** What the maps of today's network and of the plan show. */
import { type Delivery, networkBefore } from '../../analysis/baseline/network-before.js';
import type { Flow } from '../api/network.js';
import { colourDcs } from '../map/colours.js';
import type { MapContent, Mapped } from '../map/scene.js';
import type { Answer } from './recommendation.js';

export interface Side extends Omit<MapContent, 'network' | 'product'> {
  title: string;
  colours: Map<string, string>;
}

export const UNSERVED = 'Has unserved demand';

function flowsOf(assignments: Delivery[]): Flow[] {
  return assignments.map(({ dc, retailer, product, dailyDemand }) => ({
    dc,
    retailer,
    product,
    units: dailyDemand,
  }));
}

/** The plan comes last. A DC has the same colour on both. */
export function sidesOf(
  network: Mapped,
  { openDcs, baseline, moves }: Answer,
  { assignments, unserved }: { assignments: Delivery[]; unserved: string[] },
): Side[] {
  const palette = colourDcs(network.dcs, [...openDcs, ...(baseline?.closedDcs ?? [])]);
  const coloursOf = (codes: string[]): Map<string, string> =>
    new Map(codes.map((code) => [code, palette.get(code)!]));
  const plan = {
    title: 'The plan',
    flows: flowsOf(assignments),
    colours: coloursOf(openDcs),
    marked: { dcs: [], retailers: unserved },
  };
  if (!baseline) return [plan];
  const { openedDcs, closedDcs, keptDcs } = baseline;
  return [
    {
      title: 'Today',
      flows: flowsOf(networkBefore({ assignments }, { ...baseline, moves }).assignments),
      colours: coloursOf([...keptDcs, ...closedDcs]),
    },
    { ...plan, opening: openedDcs, closing: closedDcs },
  ];
}
