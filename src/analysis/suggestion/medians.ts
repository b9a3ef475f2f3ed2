/**
 * Chooses the new sites. For p = 1, 2, … it finds p sites that serve well together, by adding one and then swapping
 * (Whitaker's fast interchange, 1983). The sites of the cheapest p come first, and then those of the p next to it,
 * since the true best number depends on stock and room, which are only guessed at here.
 */
import type { SiteCosts } from './site-costs.js';

const LEAST_GAIN = 1e-9;
/** So many networks that are larger than the cheapest show that it will stay so. */
const PATIENCE = 3;

/** Positions among the new sites, the most promising first. `isAllowed` says whether a network may have that many DCs. */
export function chooseSites(costs: SiteCosts, count: number, isAllowed: (size: number) => boolean): number[] {
  const { givenCount, opening } = costs;
  const isNew = (site: number): boolean => site >= givenCount;
  const networks: { open: number[]; cost: number }[] = [];
  const seen = new Set<number>();
  let cheapest = 0;
  for (let open = costs.required; open.length < opening.length;) {
    const network = improved(costs, [...open, survey(costs, open).bestAddition]);
    ({ open } = network);
    networks.push(network);
    if (
      isAllowed(open.length) &&
      (network.cost < networks[cheapest].cost || !isAllowed(networks[cheapest].open.length))
    )
      cheapest = networks.length - 1;
    const added = open.filter(isNew);
    for (const site of added) seen.add(site);
    const isPastBest = networks.length > cheapest + PATIENCE;
    if (added.length > count + PATIENCE || (isPastBest && (seen.size >= 2 * count || added.length >= count)))
      break;
  }

  const distance = (at: number): number => Math.abs(at - cheapest - 0.25);
  const tiers = [...networks.keys()].sort((a, b) => distance(a) - distance(b)).map((at) => networks[at].open);
  return mostNeeded(costs, [...tiers, [...opening.keys()]], count).map((site) => site - givenCount);
}

/** Takes the tiers in turn, and within each the site that most lowers what serving costs beside all that are there. */
function mostNeeded(
  { serving, unserved, givenCount }: SiteCosts,
  tiers: number[][],
  count: number,
): number[] {
  const least = serving.map((row, at) =>
    row.subarray(0, givenCount).reduce((a, b) => Math.min(a, b), unserved[at]),
  );
  const chosen: number[] = [];
  for (const tier of tiers) {
    const left = tier.filter((site) => site >= givenCount && !chosen.includes(site));
    while (left.length > 0 && chosen.length < count) {
      const gains = new Float64Array(left.length);
      serving.forEach((row, at) =>
        left.forEach((site, n) => (gains[n] += Math.max(0, least[at] - row[site]))),
      );
      const [site] = left.splice(gains.indexOf(Math.max(...gains)), 1);
      chosen.push(site);
      serving.forEach((row, at) => (least[at] = Math.min(least[at], row[site])));
    }
  }
  return chosen;
}

function improved(costs: SiteCosts, start: number[]): { open: number[]; cost: number } {
  for (let open = start; ;) {
    const { cost, bestSwap } = survey(costs, open);
    if (bestSwap.gain <= LEAST_GAIN * Math.abs(cost)) return { open, cost };
    open = open.with(bestSwap.place, bestSwap.site);
  }
}

interface Survey {
  cost: number;
  bestAddition: number;
  bestSwap: { place: number; site: number; gain: number };
}

/** Prices every addition and every swap in one pass over the costs. */
function survey({ opening, required, serving, unserved, pooledStock }: SiteCosts, open: number[]): Survey {
  const gains = Float64Array.from(opening, (cost, site) => (open.includes(site) ? -Infinity : -cost));
  /** By place in `open`: what closing that site loses, and by site, how much of that the site would win back. */
  const losses = open.map((site) => (required.includes(site) ? Infinity : -opening[site]));
  const regained = open.map(() => new Float64Array(opening.length));
  let cost = open.reduce((total, site) => total + opening[site], pooledStock * Math.sqrt(open.length));
  serving.forEach((row, customer) => {
    let [first, second, place] = [unserved[customer], unserved[customer], -1];
    open.forEach((site, at) => {
      if (row[site] < first) [first, second, place] = [row[site], first, at];
      else second = Math.min(second, row[site]);
    });
    cost += first;
    if (place >= 0) losses[place] += second - first;
    for (let site = 0; site < row.length; site++) {
      if (row[site] >= second) continue;
      if (row[site] < first) gains[site] += first - row[site];
      if (place >= 0) regained[place][site] += second - Math.max(first, row[site]);
    }
  });

  let bestSwap = { place: -1, site: -1, gain: 0 };
  regained.forEach((ofPlace, place) =>
    ofPlace.forEach((back, site) => {
      const gain = gains[site] - losses[place] + back;
      if (gain > bestSwap.gain) bestSwap = { place, site, gain };
    }),
  );
  return { cost, bestAddition: gains.indexOf(Math.max(...gains)), bestSwap };
}
