/** What may stand in one cell. Each function gives the rest of a sentence that starts with the field's name. */
import { quote } from '../messages/problems.js';
import { didYouMean } from '../messages/suggest.js';
import type { FieldKind, NumberRange } from '../tables/description.js';
import { joinWords } from '../messages/wording.js';

/** A cost multiplies at most seven figures, so within these limits none overflows. */
export const LARGEST_FIGURE = 1e30;
export const SMALLEST_DIVISOR = 1e-30;
const LARGEST_INTEGER = 2 ** 31 - 1;
/** Three codes make a lane's key, which must fit in an entry of a Postgres index. */
const LONGEST_CODE = 200;

const LONE_SURROGATE = /\p{Surrogate}/u;

export function faultOfValue(field: FieldKind, value: unknown): string | undefined {
  switch (field.type) {
    case 'text':
      return faultOfText(value);
    case 'code':
      return faultOfCode(value);
    case 'number':
      return faultOfNumber(value, field.range);
    case 'integer':
      if (Number.isFinite(value) && !Number.isInteger(value))
        return `must be a whole number, but is ${value}.`;
      return faultOfNumber(value, field.range, LARGEST_INTEGER);
    case 'boolean':
      return typeof value === 'boolean' ? undefined : `must be true or false, but is ${quote(value)}.`;
    case 'enum':
      return faultOfChoice(value, field.values);
  }
}

export function faultOfText(value: unknown): string | undefined {
  if (typeof value === 'number') return `must be text, but is the number ${value}. Put it in quotes.`;
  if (typeof value !== 'string') return `must be text, but is ${quote(value)}.`;
  if (value.includes('\0')) return 'holds a NUL character, which cannot be stored.';
  if (LONE_SURROGATE.test(value)) return 'holds half of a Unicode surrogate pair, which cannot be stored.';
  return undefined;
}

export function faultOfName(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() === '' ? 'must not be blank.' : faultOfText(value);
}

export function faultOfCode(value: unknown): string | undefined {
  if (typeof value !== 'string' || value.length <= LONGEST_CODE) return faultOfName(value);
  return `has ${value.length} characters, and the most is ${LONGEST_CODE}.`;
}

export function faultOfNumber(
  value: unknown,
  range: NumberRange,
  largest = LARGEST_FIGURE,
): string | undefined {
  if (typeof value === 'string') return `must be a number, but is the text ${quote(value)}.`;
  if (typeof value !== 'number') return `must be a number, but is ${quote(value)}.`;
  if (!Number.isFinite(value)) return `must be a finite number, but is ${value}.`;
  const { min, max = Infinity, excludesMin, excludesMax } = range;
  if (value < min || value > max || (excludesMin && value === min) || (excludesMax && value === max)) {
    return `must be ${describeRange(range)}, but is ${value}.`;
  }
  if (Math.abs(value) > largest) return `is too large to compute with: ${value} is beyond ${largest}.`;
  if (excludesMin && value < SMALLEST_DIVISOR) {
    return `is too small to compute with: ${value} is below ${SMALLEST_DIVISOR}.`;
  }
  return undefined;
}

function describeRange({ min, max, excludesMin, excludesMax }: NumberRange): string {
  const lower = `${excludesMin ? 'above' : 'at least'} ${min}`;
  return max === undefined ? lower : `${lower} and ${excludesMax ? 'below' : 'at most'} ${max}`;
}

export function faultOfChoice(value: unknown, choices: readonly string[]): string | undefined {
  if (typeof value === 'string' && choices.includes(value)) return undefined;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  return `must be ${joinWords(choices, 'or')}, but is ${quote(value)}.${hint}`;
}
