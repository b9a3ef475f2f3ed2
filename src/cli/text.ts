/** Figures and tables for a terminal. */
import stringWidth from 'string-width';

export type Cell = string | number | null;

/** With thousands separators, and enough digits to be of use whatever the unit. */
export function formatNumber(value: number): string {
  const digits = Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
  return value.toLocaleString('en-US', digits);
}

export function formatPercent(share: number, decimals = 1): string {
  return `${(100 * share).toFixed(decimals)}%`;
}

/** A user's text must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** The first `textColumns` columns are set to the left, and the figures after them to the right. */
export function formatTable(header: string[], rows: Cell[][], textColumns = 1): string {
  const lines = [header, ...rows].map((row) =>
    row.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : printable(cell ?? '-'))),
  );
  const widths = header.map((_, column) =>
    lines.reduce((most, line) => Math.max(most, stringWidth(line[column])), 0),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const pad = (text: string, column: number): string => {
    const space = ' '.repeat(widths[column] - stringWidth(text));
    return column < textColumns ? text + space : space + text;
  };
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}
