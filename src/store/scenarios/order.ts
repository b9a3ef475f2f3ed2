/** A row keeps its position for life. Where that is not the order of a table's rows, the order is stored apart. */

/** Rows are read run by run, and within a run by position. */
export interface RowOrder {
  /** The least position of each run, rising from 0. A run reaches up to the next one's start. */
  starts: number[];
  /** Where each run comes in the order. */
  ranks: number[];
}

/** Takes the rows' positions in the order to keep. Gives nothing where they rise. */
export function orderOf(positions: readonly number[]): RowOrder | undefined {
  if (positions.every((position, index) => index === 0 || position > positions[index - 1])) return undefined;
  const byPosition = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const heads = byPosition.filter((index, place) => index - 1 !== byPosition[place - 1]);
  // Ranks count runs and not rows, so that adding a row to a run, or taking one out, changes nothing here.
  const ranks = new Map(heads.toSorted((a, b) => a - b).map((index, rank) => [index, rank]));
  return {
    starts: heads.map((index, run) => (run === 0 ? 0 : positions[index])),
    ranks: heads.map((index) => ranks.get(index)!),
  };
}
