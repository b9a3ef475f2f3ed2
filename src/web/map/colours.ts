import { geoDistance } from 'd3-geo';
import { CATEGORIES } from '../ui/palette.js';
import type { Place } from '../api/network.js';

function distance(a: Place, b: Place): number {
  return geoDistance([a.longitude ?? 0, a.latitude ?? 0], [b.longitude ?? 0, b.latitude ?? 0]);
}

/**
 * A colour for each open DC. Each has a favourite, so that it mostly keeps its colour from plan to plan,
 * and gives that up only where one of its nearest neighbours has it already.
 */
export function colourDcs(dcs: Place[], openDcs: string[]): Map<string, string> {
  const open = new Set(openDcs);
  const colours = new Map<string, string>();
  const coloured: Place[] = [];
  dcs.forEach((dc, index) => {
    if (!open.has(dc.code)) return;
    const taken = coloured
      .map((other) => ({ colour: colours.get(other.code), away: distance(dc, other) }))
      .sort((a, b) => a.away - b.away)
      .slice(0, CATEGORIES.length - 1)
      .map(({ colour }) => colour);
    const liked = CATEGORIES.map((_, step) => CATEGORIES[(index + step) % CATEGORIES.length]);
    colours.set(
      dc.code,
      liked.find((colour) => !taken.includes(colour))!,
    );
    coloured.push(dc);
  });
  return colours;
}
