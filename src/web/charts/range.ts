/** Costs closer than this share of their size are drawn as alike, or rounding noise would fill a chart. */
const LEAST_SPAN = 0.005;

export function costExtent(costs: number[]): [number, number] {
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const lacking = Math.max(0, LEAST_SPAN * high - (high - low));
  return [low - lacking / 2, high + lacking / 2];
}

/** The range of the values with some air around it, also where they are all the same. */
export function padded(values: number[], share = 0.1): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const air = share * (high - low || Math.abs(high) || 1);
  return [low - air, high + air];
}
