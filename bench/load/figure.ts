/** One row of the report. */
export interface Figure {
  name: string;
  value: string;
  /** What it should be, and whether it is. */
  target?: [text: string, met: boolean];
}

export function counted(name: string, count: number, expected?: number): Figure {
  const value = count.toLocaleString('en-US');
  return { name, value, target: expected === undefined ? undefined : [`${expected}`, count === expected] };
}

/** `within` is the target for the 95th percentile. */
export function times(name: string, milliseconds: number[], within?: number): Figure {
  const sorted = milliseconds.toSorted((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return {
    name,
    value: `${at(0.5)} / ${at(0.95)} / ${at(1)} ms`,
    target: within === undefined ? undefined : [`95% within ${within} ms`, at(0.95) <= within],
  };
}
