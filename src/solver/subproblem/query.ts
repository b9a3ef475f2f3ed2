/** What the subset search is asked, and what it answers. */
export interface SubsetQuery {
  dc: number;
  /** The candidates are the first `count` of the search's order, and the first `forced` of them must be served. */
  forced: number;
  count: number;
  /** The candidates' products lie in this range. */
  firstProduct: number;
  endProduct: number;
  capacity: number;
  /** Only sets below this value are of interest. */
  cutoff: number;
  tolerance: number;
  /** Nodes before the tolerance starts to widen. */
  effort: number;
  /** Guesses at the best set (by item), and at its price of room. */
  guess: Float64Array;
  price: number;
}

export interface SubsetAnswer {
  /** No set has a lower value. At most the cutoff. */
  bound: number;
  /** The best set below the cutoff, if one was found. */
  items: Int32Array | null;
}
