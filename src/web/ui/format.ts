/** Figures as the page shows them. They are in English notation everywhere, as the server's messages are. */
import type { Cell } from '../../scenario/tables/rows.js';
import { formatFigure } from '../../scenario/messages/wording.js';

export const NONE = '–';

type Maybe = number | null | undefined;

function formatter(options: Intl.NumberFormatOptions): (value: Maybe) => string {
  const format = new Intl.NumberFormat('en-US', { signDisplay: 'negative', ...options });
  return (value) => (value === null || value === undefined ? NONE : format.format(value).replace('-', '−'));
}

export const percent = formatter({ style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 });
export const finePercent = formatter({
  style: 'percent',
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
});
export const whole = formatter({ maximumFractionDigits: 0 });
export const tenths = formatter({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
export const hundredths = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const compact = formatter({ notation: 'compact', maximumSignificantDigits: 4 });
const exact = formatter({ maximumSignificantDigits: 12 });

/** Whole units from 1,000 up, and four digits below. Rounding noise shows as 0. */
export function figure(value: Maybe): string {
  if (value === null || value === undefined) return NONE;
  return Math.abs(value) < 1e-7 ? '0' : formatFigure(value).replace('-', '−');
}

/** One format for a column of figures, so that their digits line up. */
export function formatFor(values: Maybe[]): (value: Maybe) => string {
  const largest = values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const isWhole = largest >= 1000 || values.every((value) => Number.isInteger(value ?? 0));
  const shared = isWhole ? whole : largest >= 100 ? tenths : hundredths;
  // A figure that the shared decimals would round to nothing keeps its own.
  return (value) =>
    Math.abs(value ?? 0) < 1e-7 || /[1-9]/.test(shared(value)) ? shared(value) : figure(value);
}

export function signed(value: number, format: (value: number) => string = figure): string {
  const text = format(value);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/** A gap that is not closed never reads as 0. */
export function gapText(gap: Maybe): string {
  return gap && gap > 1e-9 && gap < 0.00005 ? '< 0.01%' : finePercent(gap);
}

export function duration(seconds: number): string {
  if (seconds < 59.95) return `${seconds < 1 ? hundredths(seconds) : tenths(seconds)} s`;
  const rounded = Math.round(seconds);
  const minutes = Math.floor(rounded / 60);
  return minutes < 60
    ? `${minutes} min ${rounded % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** It can wrap only between the date and the time. */
export function moment(iso: string): string {
  return MOMENT.format(new Date(iso)).replace(/(?<!,) /g, '\u00a0');
}

/** "PER_PRODUCT" and "perProduct" both become "Per product". */
export function words(name: string): string {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return spaced.replace(/\bdc(?=s?\b)/g, 'DC').replace(/^./, (letter) => letter.toUpperCase());
}

export function costPartName(part: string): string {
  return part === 'change' ? 'Opening, closing' : words(part);
}

/** A value of a table's field, with nothing rounded away. */
export function cellText(value: Cell | null | undefined): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return typeof value === 'string' ? value : exact(value);
}

/** The unit of a cost. */
export function perPeriod(currency: string | null | undefined): string {
  return currency ? `${currency} per period` : 'per period';
}

export function money(value: Maybe, currency: string | null | undefined): string {
  return currency && typeof value === 'number' ? `${figure(value)} ${currency}` : figure(value);
}

export function nameOf({ code, name }: { code: string; name?: string | null }): string {
  return name || code;
}

/** Looks up names by their codes. */
export function namer(rows: { code: string; name?: string | null }[]): (code: string | null) => string {
  const names = new Map(rows.map((row) => [row.code, nameOf(row)]));
  return (code) => (code === null ? NONE : (names.get(code) ?? code));
}

export function codeAndName({ code, name }: { code: string; name?: string | null }): string {
  return name ? `${name} (${code})` : code;
}
