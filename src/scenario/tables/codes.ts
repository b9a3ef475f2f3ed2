/** The position of each row, by its code. */
export function indexByCode(rows: readonly { code: string }[]): Map<string, number> {
  return new Map(rows.map((row, index) => [row.code, index]));
}

/** For codes that a check has already vouched for. */
export function positionOf(index: Map<string, number>, code: string): number {
  const position = index.get(code);
  if (position === undefined) throw new RangeError(`Unknown code ${JSON.stringify(code)}.`);
  return position;
}
