const GAPS = [1750, 701, 301, 132, 57, 23, 10, 4, 1];

/** Shell sort of two parallel arrays. A comparator callback would take most of the search's time. */
export function sortByKey(keys: Float64Array, values: Float64Array, count: number): void {
  for (let step = 0; step < GAPS.length; step++) {
    const gap = GAPS[step];
    for (let n = gap; n < count; n++) {
      const key = keys[n];
      const value = values[n];
      let place = n;
      for (; place >= gap && keys[place - gap] > key; place -= gap) {
        keys[place] = keys[place - gap];
        values[place] = values[place - gap];
      }
      keys[place] = key;
      values[place] = value;
    }
  }
}
