import { distance } from 'fastest-levenshtein';
import { quote } from './problems.js';

const LONGEST_NAME = 200;

/** Drops what people and spreadsheets change without meaning to: case, spacing and leading zeros. */
function essence(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\s_-]+/g, '')
    .replace(/^0+(?=\d)/, '');
}

/** The candidate that was most likely meant, if any is close. */
function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = essence(name);
  const mostEdits = Math.min(wanted.length - 1, Math.max(2, wanted.length / 3));
  let best: string | undefined;
  let bestEdits = Infinity;
  for (const candidate of candidates) {
    const offered = essence(candidate);
    if (offered === wanted) return candidate;
    const edits = distance(wanted, offered);
    const isPart = wanted.length >= 3 && offered.includes(wanted);
    if (edits < bestEdits && (edits <= mostEdits || isPart)) [best, bestEdits] = [candidate, edits];
  }
  return best;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const match = nearest(name, candidates);
  if (match === undefined) return '';
  if (match.endsWith(name) && /^0+$/.test(match.slice(0, -name.length))) {
    return ` ${quote(name)} probably means ${quote(match)}: a spreadsheet may have stripped the zeros.`;
  }
  return ` Did you mean ${quote(match)}?`;
}

export function unknownField(name: string, known: readonly string[]): string {
  return `Unknown field ${quote(name)}.${didYouMean(name, known) || ` The fields are ${known.join(', ')}.`}`;
}
