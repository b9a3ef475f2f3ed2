/** Settles a name that several towns share, where the other places or the towns' sizes leave no doubt. */
import type { Point, Town } from './gazetteer.js';
import { distanceToNearest, kilometresBetween } from './nearness.js';

/** A city is what its name means if it is this large, and this many times as large as any namesake. */
const FAMOUS = { population: 40_000, times: 15 };
/** A network that fits in this circle is a regional one, and may well serve a famous city's small namesake. */
const REGIONAL_KM = 350;
/** Beyond this distance from all other places lies another part of the world. */
const REMOTE_KM = 2500;
const FEWEST_NEIGHBOURS = 2;

/** The towns are sorted by size. */
export function obviousTown(towns: Town[]): Town | undefined {
  const [first, second] = towns;
  const isFamous =
    second && first.population >= Math.max(FAMOUS.population, FAMOUS.times * second.population);
  return !second || isFamous ? first : undefined;
}

export function chooseTown(towns: Town[], others: Point[]): Town | undefined {
  const obvious = obviousTown(towns);
  if (towns.length === 1 || others.length < FEWEST_NEIGHBOURS) return obvious;
  const middle = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const centre = {
    latitude: middle(others.map(({ latitude }) => latitude)),
    longitude: middle(others.map(({ longitude }) => longitude)),
  };
  const radius = Math.max(...others.map((other) => kilometresBetween(centre, other)));
  const away = new Map(towns.map((town) => [town, distanceToNearest(town, others)]));
  const least = Math.min(...away.values());
  const isAmong = (town: Town): boolean => kilometresBetween(centre, town) <= 1.25 * radius + 100;
  const isRemote = (town: Town): boolean =>
    !isAmong(town) && away.get(town)! > Math.max(REMOTE_KM, 2 * least);
  const near = towns.filter((town) => isAmong(town) || away.get(town)! <= 2.5 * least + 100);
  // The largest that is near must also be the nearest, and any other must lie outside the network.
  const [best, ...rivals] = near;
  const isClear =
    away.get(best) === least && !rivals.some((town) => isAmong(town) || away.get(town)! < 2 * least);
  const only = isClear && (isAmong(best) || least < REGIONAL_KM) ? best : undefined;

  if (obvious && near.includes(obvious)) return obvious;
  if (obvious && !isRemote(obvious)) return radius < REGIONAL_KM && near.some(isAmong) ? undefined : obvious;
  // Paris among stores in Texas is the one there. London among stores all over America may be any.
  if (obvious) return radius < 2 * REGIONAL_KM ? only : undefined;
  const reachable = towns.filter((town) => !isRemote(town));
  return obviousTown(reachable) ?? only;
}
