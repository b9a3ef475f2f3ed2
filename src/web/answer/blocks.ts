/** Columns that are too many for one table, shared evenly among as few as will hold them. */
export function inBlocks<Item>(items: Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, block) => items.slice(block * size, (block + 1) * size));
}
