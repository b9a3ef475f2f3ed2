/** The towns that are worth costing: one at or near each centre of demand. */
import type { Town } from './types.js';

export interface Spot {
  latitude: number;
  longitude: number;
}

/** In kilometres from the earth's centre. Straight lines rank distances as great circles do, and cost far less. */
type Position = [number, number, number];

const EARTH_KM = 6371;
/** Towns closer than this share of the network's extent, or than this many kilometres, count as one place. */
const SAME_PLACE = { share: 0.01, km: 10 };

function positionOf({ latitude, longitude }: Spot): Position {
  const [north, east] = [(latitude * Math.PI) / 180, (longitude * Math.PI) / 180];
  const across = EARTH_KM * Math.cos(north);
  return [across * Math.cos(east), across * Math.sin(east), EARTH_KM * Math.sin(north)];
}

function between(a: Position, b: Position): number {
  const [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
  return Math.sqrt(x * x + y * y + z * z);
}

function centreOf(positions: Position[]): Position {
  const sum = [0, 1, 2].map((axis) => positions.reduce((total, position) => total + position[axis], 0));
  const length = Math.hypot(...sum);
  return length > 0 ? (sum.map((value) => (value * EARTH_KM) / length) as Position) : positions[0];
}

/** `size` towns, none at a place that is `taken`. `weights` is by retailer. */
export function shortlist(
  towns: Town[],
  retailers: Spot[],
  weights: number[],
  plants: Spot[],
  taken: Spot[],
  size: number,
): Town[] {
  const demand = retailers.map(positionOf);
  const centre = centreOf(demand);
  const extent = 2 * demand.reduce((most, position) => Math.max(most, between(position, centre)), 0);
  const spacing = Math.max(1, Math.min(SAME_PLACE.km, SAME_PLACE.share * extent));
  const finder = new TownFinder(towns, spacing);
  for (const spot of taken) finder.exclude(positionOf(spot));
  const seeds = [...spreadOver(demand, weights, size), ...plants.map(positionOf)];
  for (let n = 0; seeds.length < size; n++) {
    const from = demand[n % demand.length];
    const neighbours = demand.toSorted((a, b) => between(a, from) - between(b, from));
    seeds.push(centreOf(neighbours.slice(0, 3 + 2 * Math.floor(n / demand.length))));
  }
  return seeds.flatMap((seed) => finder.take(seed) ?? []);
}

/** The heaviest retailer, and then each time the one that is furthest from those chosen, by its weight. */
function spreadOver(positions: Position[], weights: number[], most: number): Position[] {
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length || 1;
  // A small retailer far from all others may be out of every other town's reach.
  const pulls = weights.map((weight) => Math.sqrt(weight + mean / 10));
  const gaps = positions.map(() => 2 * EARTH_KM);
  const chosen: Position[] = [];
  while (chosen.length < most) {
    const next = gaps.reduce((best, gap, at) => (gap * pulls[at] > gaps[best] * pulls[best] ? at : best), 0);
    if (gaps[next] === 0) break;
    chosen.push(positions[next]);
    positions.forEach((position, at) => (gaps[at] = Math.min(gaps[at], between(position, positions[next]))));
  }
  return chosen;
}

class TownFinder {
  /** From south to north, so that a search need only look at a band of latitudes. */
  private readonly entries: { town: Town; position: Position; handicap: number }[];

  /** A town with ten times the people may be `spacing` further away, as it is likelier to have roads and staff. */
  constructor(
    towns: Town[],
    private readonly spacing: number,
  ) {
    const handicapOf = ({ population }: Town): number =>
      spacing * Math.max(0, 6 - Math.log10(population + 1));
    this.entries = towns
      .map((town) => ({ town, position: positionOf(town), handicap: handicapOf(town) }))
      .sort((a, b) => a.position[2] - b.position[2]);
  }

  take(seed: Position): Town | undefined {
    let best: TownFinder['entries'][number] | undefined;
    let least = Infinity;
    for (const entry of this.around(seed, () => least)) {
      const score = between(entry.position, seed) + entry.handicap;
      if (score < least) [best, least] = [entry, score];
    }
    if (best) this.exclude(best.position);
    return best?.town;
  }

  exclude(position: Position): void {
    for (const entry of this.around(position, () => this.spacing))
      if (between(entry.position, position) < this.spacing) entry.handicap = Infinity;
  }

  private *around([, , height]: Position, reach: () => number): Generator<TownFinder['entries'][number]> {
    const { entries } = this;
    let low = 0;
    for (let high = entries.length; low < high;) {
      const middle = (low + high) >> 1;
      if (entries[middle].position[2] < height) low = middle + 1;
      else high = middle;
    }
    for (let [up, down, goesOn] = [low, low - 1, true]; goesOn;) {
      const goesUp = up < entries.length && entries[up].position[2] - height < reach();
      const goesDown = down >= 0 && height - entries[down].position[2] < reach();
      if (goesUp) yield entries[up++];
      if (goesDown) yield entries[down--];
      goesOn = goesUp || goesDown;
    }
  }
}
