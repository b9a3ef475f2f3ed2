import type { Terms } from './terms.js';

const MOST_NAMED = 3;
export const THE_PLAN = 'The plan';

/** A network by how it differs from the plan, as in: Leeds instead of York. */
export function difference(openDcs: string[], planned: string[], terms: Terms): string {
  const added = terms.dcs(
    openDcs.filter((dc) => !planned.includes(dc)),
    MOST_NAMED,
  );
  const dropped = terms.dcs(
    planned.filter((dc) => !openDcs.includes(dc)),
    MOST_NAMED,
  );
  if (added && dropped) return `${added} instead of ${dropped}`;
  return added ? `With ${added} too` : dropped ? `Without ${dropped}` : THE_PLAN;
}
