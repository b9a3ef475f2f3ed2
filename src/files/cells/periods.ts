/** Periods that go by number or name: `202605`, `KW 5`, `FY26 P03`, `Mar`. */
import { plainWords } from '../units/unit.js';
import { monthNamed } from './dates.js';

/** A fiscal period is a month, four weeks or five. */
export type PeriodKind = 'week' | 'month' | 'fiscal';

export interface NumberedPeriod {
  year?: number;
  number: number;
  /** Where the text says. */
  kind?: PeriodKind;
  /** Nothing in its spelling suggests a month, as the dash of 2026-05 does. */
  isBare?: boolean;
}

const MARKS: [PeriodKind, RegExp][] = [
  ['week', /^(w|wk|kw|cw|fw|s|sem|week|woche|semaine|semana|settimana|vecka|uge|周)$/],
  ['month', /^(m|month|monat|mois|mes|mese|maand|月)$/],
  ['fiscal', /^(p|fp|pd|per|period[eo]?)$/],
];
const GAP = "[-/.,' ]*";
const YEAR = '(?:fy|gj)? ?(?<year>(?:19|20|21)\\d\\d|\\d\\d)';
const MARKED = '(?<mark>\\p{L}+)[-. ]*(?<number>\\d{1,3})';
const SPELLINGS = [
  `${MARKED}`,
  `${YEAR}${GAP}${MARKED}`,
  `${MARKED}[-/.,' ]+${YEAR}`,
  `(?<number>\\d\\d?)\\. ?(?<mark>\\p{L}+)(?: ${YEAR})?`,
  '(?:(?<year>\\d{4})年)?第?(?<number>\\d\\d?)(?<mark>[周月])',
  '(?<year>(?:19|20|21)\\d\\d)(?<gap>[-/. ])(?<number>\\d\\d?|0\\d\\d)',
  '(?<year>(?:19|20|21)\\d\\d)(?<number>0?\\d\\d)',
  '(?<number>\\d\\d?|0\\d\\d)(?<gap>[-/.])(?<year>(?:19|20|21)\\d\\d)',
  '(?<number>\\d\\d?|0\\d\\d)(?:\\.0+)?',
].map((pattern) => new RegExp(`^${pattern}$`, 'u'));

export function parseYear(text: string): number | undefined {
  const [, digits] =
    /^(?:\p{L}+\.? ?)?((?:19|20|21)\d\d|\d\d)(?:[-/]\d\d(?:\d\d)?|\.0+|年)?$/u.exec(text) ?? [];
  return digits ? Number(digits) + (digits.length === 2 ? 2000 : 0) : undefined;
}

export function parsePeriod(written: string): NumberedPeriod | undefined {
  if (written.length > 40) return undefined;
  const text = plainWords(written);
  const month = /^\p{L}+\.?$/u.test(text) ? monthNamed(text) : NaN;
  if (month) return { number: month, kind: 'month' };
  for (const spelling of SPELLINGS) {
    const { year, number, mark, gap } = spelling.exec(text)?.groups ?? {};
    const marked = MARKS.find(([, words]) => words.test(mark ?? ''))?.[0];
    if (number === undefined || (mark && !marked)) continue;
    // SAP gives fiscal periods three digits.
    const kind = marked ?? (number.length === 3 ? 'fiscal' : undefined);
    return { year: year ? parseYear(year) : undefined, number: Number(number), kind, isBare: !gap };
  }
  return undefined;
}

/** What a header such as "Fiscal period" or "KW" says that its column counts. */
export function kindInHeader(label: string): PeriodKind | 'day' | undefined {
  const text = plainWords(label);
  if (/^(day|tag|jour|dia|giorno|dag|dd|日)( of month| no| number)?$/.test(text)) return 'day';
  if (/week|woche|semaine|semana|settimana|\b(kw|cw|wk)\b|yyyyww|周/.test(text)) return 'week';
  if (/fiscal|buchungsperiode|geschaftsperiode|(accounting|posting) period/.test(text)) return 'fiscal';
  return /month|monat|\b(mois|mes|mese|maand)\b|yyyymm|月/.test(text) ? 'month' : undefined;
}

/** Whether a header such as "Week ending" says that its dates start their periods or end them. */
export function endInHeader(label: string): 'start' | 'end' | undefined {
  const text = plainWords(label);
  if (/start|begin|commenc|\b(from|von|desde)\b|debut|inicio/.test(text)) return 'start';
  return /\bend|ende\b|\b(to|bis|fin|hasta|through|thru)\b/.test(text) ? 'end' : undefined;
}
