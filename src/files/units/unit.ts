/** Finds the unit that a piece of text states: "EUR '000 per year", "Wochenbedarf", "in weeks". */
import { halfWidth } from '../cells/text.js';
import {
  CURRENCY_CODES,
  CURRENCY_NAMES,
  DISTANCES,
  PACKS,
  PER,
  SCALES,
  TIMES,
  type TimeUnit,
} from './vocabulary.js';

export interface Unit {
  /** The figure is so much in this time: "per week", "weekly". */
  per?: TimeUnit;
  /** The figure counts this time: "weeks". */
  span?: TimeUnit;
  /** 1000 for "in thousands", and 0.01 for "per 100 units". */
  scale?: number;
  currency?: Currency;
  /** The kilometres in the distance that the figure counts. */
  distance?: number;
  /** The kilometres in the distance that the figure is a price for. */
  perDistance?: number;
  pack?: string;
  percent?: boolean;
  /** Degrees that count to the west or the south. */
  isReversed?: boolean;
}

export interface Currency {
  name: string;
  /** `$` can be any of several. */
  codes: string[];
}

export interface Statement {
  unit: Unit;
  /** The words that are no unit, in lower case and without accents. */
  rest: string;
  /** It names a time or a multiple, but not clearly as the unit: "4 weeks", "weekly and monthly", "m". */
  isVague: boolean;
}

const START = '(?<![\\p{Script=Latin}\\p{Script=Cyrillic}])';
const END = '(?![\\p{Script=Latin}\\p{Script=Cyrillic}])';
const BEFORE_RATE = `(?:${START}(?:${PER}) |/ ?|每)`;

type Rule = [pattern: RegExp, meaning: (count: number, text: string) => Unit | 'vague'];

const rule = (pattern: string, meaning: Rule[1]): Rule => [new RegExp(pattern, 'gu'), meaning];
const word = (words: string): string => `${START}(?:${words})${END}`;

function timeRules(): Rule[] {
  const stages = TIMES.map(({ name, days, nouns, letters, adjectives, prefixes }) => {
    const time = (count = 1): TimeUnit => ({
      name: count === 1 ? name : `${count} ${name}s`,
      days: count * days,
    });
    const short = letters ?? nouns;
    return [
      rule(
        `${BEFORE_RATE}(?:(\\d+) ?)?(?:(?:working|trading|business|calendar) )?(?:${nouns})${END}(?![ .]?\\d)`,
        (count) => ({ per: time(count) }),
      ),
      rule(`(?:${word('per|pro|par|por')} |/ ?)(?:${short})${END}`, () => ({ per: time() })),
      rule(`(?:(\\d+)-)?${word(adjectives ?? '$.')}`, (count) => ({ per: time(count) })),
      rule(`\\d[ -]?(?:${nouns})${END}|${word(nouns)}[ .]?\\d`, () => 'vague'),
      rule(`${word('in|en')} (?:${short})\\.?$`, () => ({ span: time() })),
      rule(`${START}(?:${prefixes ?? '$.'})(?=\\p{L}{4}|\\p{Script=Han})`, () => ({ per: time() })),
      rule(word(nouns), () => ({ span: time() })),
    ];
  });
  return stages[0].flatMap((_, stage) => stages.map((rules) => rules[stage]));
}

function currencyRules(): Rule[] {
  const codes = CURRENCY_CODES.toLowerCase();
  const any = `(?:${codes}|euro?)${END}|\\p{Sc}`;
  const named = (name: string, list: string): Unit => ({ currency: { name, codes: list.split(' ') } });
  return [
    rule(`${START}[kt] ?(?=${any})|(?<=${any}) ?k${END}|^in k$`, () => ({ scale: 1e3 })),
    rule(`${START}m ?(?=${any})|(?<=${any}) ?mm?${END}`, () => ({ scale: 1e6 })),
    ...CURRENCY_NAMES.map(([words, list]) =>
      rule(`${word(words)}|(?=\\p{Sc})(?:${words})`, (_, text) =>
        named(list.includes(' ') ? text : list, list),
      ),
    ),
    rule(word(codes), (_, text) => named(text.toUpperCase(), text.toUpperCase())),
    rule('\\p{Sc}', (_, sign) => named(sign, sign)),
  ];
}

/** In order: each takes its words out of the text. */
function allRules(): Rule[] {
  return [
    rule(`%|${word('percent|pct|prozent')}`, () => ({ percent: true })),
    rule(`^(?:° ?|deg(?:rees)? )?(?:west|south)$|^(?:° ?|deg(?:rees)? )[ws]$`, () => ({ isReversed: true })),
    // "6 days a week" is when the stores open.
    rule(`\\d ?(?:days|tage|jours|dias) ?${BEFORE_RATE}\\p{L}+`, () => ({})),
    ...timeRules(),
    rule(`${BEFORE_RATE}(100|1[.,]?000)(?![\\d.,])(?= ?(\\p{L}|$))`, (count) => ({ scale: 1 / count })),
    ...SCALES.map(([scale, words]) =>
      rule(`(?<![\\d.,])(?:${word(words)}|(?=['’0万千])(?:${words})${END})(?!\\d)`, () => ({ scale })),
    ),
    rule("^1[.,' ]?000(?= |$)", () => ({ scale: 1e3 })),
    ...currencyRules(),
    ...DISTANCES.flatMap(([kilometres, words]) => [
      rule(`${BEFORE_RATE}(?:\\p{L}+[- ])?(?:${words})${END}`, () => ({ perDistance: kilometres })),
      rule(word(words), () => ({ distance: kilometres })),
    ]),
    ...PACKS.map((words) => rule(word(words), () => ({ pack: words.split('|')[0] }))),
    rule('^in mm?$', () => 'vague'),
  ];
}

let rules: Rule[] | undefined;

/** `LeadTime_Wochen` becomes `lead time wochen`. */
export function plainWords(text: string): string {
  return halfWidth(text)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ')
    .trim();
}

const LONGEST_STATEMENT = 300;
const REMEMBERED = 5000;
const remembered = new Map<string, Statement>();

export function statementIn(text: string): Statement {
  if (remembered.size >= REMEMBERED) remembered.clear();
  const start = text.slice(0, LONGEST_STATEMENT);
  return remembered.get(start) ?? remembered.set(start, parse(start)).get(start)!;
}

function parse(text: string): Statement {
  const found: Unit[] = [];
  let isVague = false;
  let rest = plainWords(text);
  for (const [pattern, meaning] of (rules ??= allRules())) {
    rest = rest.replace(pattern, (match: string, count: unknown) => {
      const unit = meaning(typeof count === 'string' ? Number(count.replace(/\D/g, '')) : 1, match);
      if (unit === 'vague') isVague = true;
      else found.push(unit);
      // "Per 100 km" is still a price for a distance.
      return unit !== 'vague' && unit.scale && unit.scale < 1 && /\d/.test(match) ? ' per ' : ' ';
    });
    rest = rest.replace(/ {2,}/g, ' ');
  }
  const unit: Unit = Object.assign({}, ...found);
  for (const aspect of ['per', 'span', 'currency'] as const) {
    if (new Set(found.flatMap((each) => each[aspect]?.name ?? [])).size < 2) continue;
    isVague ||= aspect !== 'currency';
    // "Annual average of daily demand" is daily.
    const daily = aspect === 'per' ? found.find(({ per }) => per?.days === 1)?.per : undefined;
    if (daily) unit.per = daily;
    else if (
      aspect !== 'currency' ||
      found.some(({ currency }) => currency && !isSameCurrency(currency, unit.currency!))
    )
      delete unit[aspect];
  }
  const words = rest.split(/[^\p{L}\p{N}]+/u).filter((each) => each !== '' && !LINKS.test(each));
  return { unit, rest: words.join(' '), isVague };
}

const LINKS = new RegExp(`^(?:${PER}|in|en|em|of|de|von|x|deg|degrees|optional|required)$`, 'u');

export function isSameCurrency(a: Currency, b: Currency): boolean {
  return a.codes.some((code) => b.codes.includes(code));
}

export function statesAUnit({ unit }: Statement): boolean {
  return Object.keys(unit).length > 0;
}

/** Where the text is there to state a unit, a letter such as "h" or "k" is one. */
export function unitStatedBy(text: string): Statement {
  return statementIn(/^\p{L}{1,3}\.?$/u.test(text) ? `in ${text.toLowerCase()}` : text);
}

/** Whether the text is a unit and nothing else. */
export function isUnit(text: string): boolean {
  const statement = unitStatedBy(text);
  return statement.rest === '' && (statesAUnit(statement) || /^(°|deg)/i.test(text));
}

const BRACKETED = /^(.*\S)\s*(?:[([（]([^()[\]]*)[)\]）]|(%|\p{Sc}))\s*\*?$/u;

/** "Lead time (weeks)" has the name "Lead time". */
export function splitBrackets(label: string): { name: string; bracketed?: string } {
  const [, name = label, bracketed, sign] = BRACKETED.exec(label) ?? [];
  return { name, bracketed: (bracketed ?? sign)?.trim() };
}
