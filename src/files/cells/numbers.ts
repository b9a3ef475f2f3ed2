/** Numbers as people write them. Which mark is the decimal one is decided elsewhere, for a whole column. */
import type { DecimalMark } from '../options.js';
import { isUnit } from '../units/unit.js';
import { CURRENCY_CODES } from '../units/vocabulary.js';
import { halfWidth, tidy } from './text.js';

export interface WrittenNumber {
  /** The value if the decimal mark is a point, or NaN if it cannot be one. */
  point: number;
  comma: number;
  percent?: boolean;
  /** The currency or other unit that stands with it. */
  unit?: string;
}

const CURRENCY = `(?:[A-Z]{1,2})?\\p{Sc}|${CURRENCY_CODES}|[Kk]r\\.?|S?Fr\\.?|zł|Kč|元|円`;
const DECORATED = new RegExp(
  `^(?<open>\\()?(?<lead>[-+])? ?(?<before>${CURRENCY})? ?(?<inner>[-(])?` +
    `(?<digits>[\\d.,](?:[\\d.,' ]*[\\d.,])?)(?:[eE](?<exponent>[-+]?\\d{1,3}))?(?<early>-)?` +
    ` ?(?:(?<unit>[%°])|(?<after>${CURRENCY}))? ?(?<trail>[-)])?$`,
  'u',
);
/** Excel's accounting format shows 0 as a dash beside the currency sign. */
const ACCOUNTING_ZERO = new RegExp(`^(?:(?:${CURRENCY}) ?-|- ?(?:${CURRENCY}))$`, 'u');
const MAX_LENGTH = 400;

/** Groups are of three digits, or of two before the last three, as in India. */
function shape(decimal: string, grouping: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?<mark>[${grouping}' ])(?:\\d{3}\\k<mark>)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}`;
  return new RegExp(`^(?<whole>\\d*|${grouped})(?:[${decimal}](?<fraction>\\d*))?$`);
}
const SHAPES: Record<DecimalMark, RegExp> = { point: shape('.', ','), comma: shape(',', '.') };

/** What most cells of a large file look like, and can be read one way only. They skip the slower rules. */
function usualShape(decimal: string, grouping: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${grouping}]\\d{3})+`;
  return new RegExp(`^-?(?:(?:0|${grouped})[${decimal}]\\d+|\\d+[${decimal}](?:\\d\\d?|\\d{4,}))$`);
}
const USUAL: Record<DecimalMark, RegExp> = { point: usualShape('.', ','), comma: usualShape(',', '.') };

function valueOf(digits: string, mark: DecimalMark, exponent: number): number {
  const { whole = '', fraction = '' } = SHAPES[mark].exec(digits)?.groups ?? {};
  if ((whole === '' && fraction === '') || (mark === 'comma' && whole.includes(','))) return NaN;
  return Number(`${whole.replace(/\D/g, '')}.${fraction}e${exponent}`);
}

/** Undefined where the text is no number under either mark. */
export function parseNumber(text: string): WrittenNumber | undefined {
  if (/^-?\d+$/.test(text)) return { point: Number(text), comma: Number(text) };
  if (USUAL.point.test(text)) return { point: Number(text.replaceAll(',', '')), comma: NaN };
  if (USUAL.comma.test(text))
    return { point: NaN, comma: Number(text.replaceAll('.', '').replace(',', '.')) };
  if (text.length > MAX_LENGTH) return undefined;
  const plain = halfWidth(tidy(text))
    .replace(/^'/, '')
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/(?<=\d[.,])-+(?= ?\D*$)/, '');
  if (ACCOUNTING_ZERO.test(plain)) return { point: 0, comma: 0 };
  const parts = DECORATED.exec(plain)?.groups;
  if (!parts) return undefined;
  const signs = [parts.open, parts.lead, parts.inner, parts.early, parts.trail].join('');
  if (!['', '+', '-', '()'].includes(signs)) return undefined;
  const sign = signs === '-' || signs === '()' ? -1 : 1;
  const percent = parts.unit === '%';
  // Shifting the exponent keeps 97.5% exactly 0.975, which dividing would not always do.
  const exponent = Number(parts.exponent ?? 0) - (percent ? 2 : 0);
  let point = sign * valueOf(parts.digits, 'point', exponent);
  let comma = sign * valueOf(parts.digits, 'comma', exponent);
  if (parts.exponent !== undefined || parts.unit) {
    // Nobody groups the thousands of 1,234e5, 97,125% or 39,904°.
    if (parts.digits.includes(',') && !Number.isNaN(comma)) point = NaN;
    else if (parts.digits.includes('.') && !Number.isNaN(point)) comma = NaN;
  }
  if (Number.isNaN(point) && Number.isNaN(comma)) return undefined;
  return { point, comma, percent, unit: parts.before ?? parts.after };
}

/** A number that is followed by its unit: "2 weeks", "$64k". */
export function parseMeasurement(text: string): WrittenNumber | undefined {
  const [, figure, unit] = /^(.*\d) ?(\D{1,30})$/.exec(tidy(text).slice(0, MAX_LENGTH)) ?? [];
  const written = figure && isUnit(unit) ? parseNumber(figure) : undefined;
  return written && { ...written, unit: [written.unit ?? '', unit].join(' ').trim() };
}
