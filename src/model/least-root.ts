const PRECISION = 4 * Number.EPSILON;

/**
 * The least x from `low` to `high` at which a rising function reaches 0, or `high` if it does not. Neither end is
 * negative. It is the Illinois method, which halves the interval wherever three steps have not.
 */
export function leastRoot(rising: (x: number) => number, low: number, high: number): number {
  let below = rising(low);
  if (below >= 0) return low;
  let above = rising(high);
  if (above < 0) return high;
  let lastMoved: 'low' | 'high' | undefined;
  let widthToBeat = (high - low) / 2;
  for (let step = 1; high - low > PRECISION * high + Number.MIN_VALUE; step++) {
    const margin = (PRECISION * high) / 2;
    const secant = low + ((high - low) * below) / (below - above);
    let x = Math.min(Math.max(secant, low + margin), high - margin);
    if (step % 4 === 0) {
      if (high - low > widthToBeat) x = (low + high) / 2;
      widthToBeat = (high - low) / 2;
    }
    const value = rising(x);
    if (value < 0) {
      if (lastMoved === 'low') above /= 2;
      [low, below, lastMoved] = [x, value, 'low'];
    } else {
      if (lastMoved === 'high') below /= 2;
      [high, above, lastMoved] = [x, value, 'high'];
    }
  }
  return high;
}
