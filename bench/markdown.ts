/** A table whose columns line up, so that it reads as well in a terminal as on a page. */
export function table(head: string[], rows: string[][]): string {
  const cells = [head, ...rows].map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [cells[0], widths.map((width) => '-'.repeat(width)), ...cells.slice(1)].map(line).join('\n');
}

/** The page with the text between a section's two marks replaced. A section that it lacks is added at the end. */
export function withSection(page: string, name: string, text: string): string {
  const [opening, closing] = [`<!-- bench: ${name} -->`, `<!-- end of ${name} -->`];
  const section = `${opening}\n\n${text}\n\n${closing}`;
  const start = page.indexOf(opening);
  if (start < 0) return `${page}${page === '' ? '' : '\n'}${section}\n`;
  const end = page.indexOf(closing, start);
  if (end < 0) throw new Error(`The page has ${opening} but no ${closing} after it.`);
  return page.slice(0, start) + section + page.slice(end + closing.length);
}
