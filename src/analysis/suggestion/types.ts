import type { Dc, Lane, Supply, Zone } from '../../scenario/types.js';

export const MOST_SUGGESTIONS = 200;

export interface SuggestOptions {
  count: number;
  /** The code of the DC to copy. By default, a typical one. */
  like?: string;
  /** Replaces the fixed cost of that DC. A scenario that has no DC needs it. */
  fixedCost?: number;
}

export interface Town {
  name: string;
  latitude: number;
  longitude: number;
  /** As in ISO 3166-1. */
  country: string;
  population: number;
}

/** Rows to lay over the scenario. A table without rows is absent. */
export interface Candidates {
  dcs: Dc[];
  zones?: Zone[];
  supply?: Supply[];
  lanes?: Lane[];
}

export interface Suggestion {
  overlay: Candidates;
  /** The town of each new DC, the most promising first. */
  towns: (Town & { code: string })[];
  /** The DC that they copy. Null where the scenario has none. */
  like: string | null;
  warnings: string[];
}
