/** Figures and lists as they appear in messages. */
import { quote } from './problems.js';

const FIGURE = new Intl.NumberFormat('en-US', {
  maximumSignificantDigits: 4,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
});

export function formatFigure(value: number): string {
  return FIGURE.format(value);
}

export function countOf(count: number, noun: string): string {
  return `${formatFigure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function joinWords(words: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** As in: "A", "B", "C" and 4 more. */
export function listCodes(codes: readonly string[], most = 5): string {
  const shown = codes.slice(0, most).map(quote);
  return joinWords(codes.length > most ? [...shown, `${codes.length - most} more`] : shown);
}
