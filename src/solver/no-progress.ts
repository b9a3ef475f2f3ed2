import { CUT_FAMILIES, type Progress } from './types.js';

/** The figures of a search that has not begun. */
export function noProgress(): Progress {
  const cuts = Object.fromEntries(CUT_FAMILIES.map((family) => [family, 0])) as Progress['cuts'];
  return {
    incumbent: null,
    bound: null,
    gap: null,
    nodes: 0,
    openNodes: 0,
    seconds: 0,
    phase: 'PREPARING',
    cuts,
  };
}
