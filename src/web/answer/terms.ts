/** The words in which a result is told: its money, its period, and names for its codes. The page and the report share them. */
import { fieldsOf, TABLE_NAMES } from '../../scenario/tables/description.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import { choicesOf, titleOf } from '../tables/fields.js';
import { figure, nameOf, NONE } from '../ui/format.js';

type Rows = { code: string; name?: string | null }[];
type Table = 'dcs' | 'retailers' | 'products';

export interface Named extends Record<Table, Rows> {
  currency: string | null;
  distanceUnit: string;
}

const PERIODS: [name: string, least: number, most: number][] = [
  ['day', 1, 1],
  ['week', 7, 7],
  ['month', 30, 31],
  ['quarter', 90, 92],
  ['year', 360, 366],
];
const FIELDS = new Map(TABLE_NAMES.flatMap(fieldsOf));
const CHOICES = new Map([...FIELDS.values()].flatMap((field) => choicesOf(field) ?? []));

/** What stands before a code in the messages of the model and the simulation. A quoted code alone is a product's. */
const LEADS: Record<string, Table> = {
  'DC serves': 'products',
  DC: 'dcs',
  retailer: 'retailers',
  Retailer: 'retailers',
  'units of': 'products',
  'delivery of': 'products',
  'order of': 'products',
  send: 'products',
};
const MENTION = new RegExp(
  String.raw`\b(${Object.keys(LEADS).join('|')}) ("[^"]*"|[^\s,]*[^\s,.:])|(?<!zone |part )"([^"\s][^"]*)"|\b(settings\.\w+|[a-z]+[A-Z]\w+|[A-Z][A-Z_]+)\b`,
  'g',
);

/** A field or one of its choices as the page's tables call it. Anything else stays as it is. */
function inWords(term: string): string {
  if (term.startsWith('settings.')) return `the setting “${titleOf(term.slice('settings.'.length))}”`;
  if (CHOICES.has(term)) return `“${CHOICES.get(term)}”`;
  return FIELDS.has(term) ? titleOf(term).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase()) : term;
}

/** Three digits are as many as a forecast deserves. */
export function rounded(value: number | null | undefined): string {
  return typeof value === 'number' ? figure(Number(value.toPrecision(3))) : NONE;
}

/** For a column of money: to the fourth digit of its total. What that would round to nothing keeps its own digits. */
export function roundedLike(total: number): (value: number | null | undefined) => string {
  const step = 10 ** (Math.floor(Math.log10(total || 1)) - 3);
  return (value) => {
    if (typeof value !== 'number') return NONE;
    if (Math.abs(value) < 1e-6 * step) return '0';
    return Math.abs(value) < step ? rounded(value) : figure(step * Math.round(value / step));
  };
}

export class Terms {
  readonly currency: string | null;
  readonly distanceUnit: string;
  readonly period: string;
  private readonly names: Record<Table, Map<string, string>>;

  constructor(named: Named, daysPerPeriod?: number | null) {
    const days = daysPerPeriod ?? 0;
    const namesOf = (rows: Rows): Map<string, string> => new Map(rows.map((row) => [row.code, nameOf(row)]));
    this.currency = named.currency;
    this.distanceUnit = named.distanceUnit;
    this.period = PERIODS.find(([, least, most]) => least <= days && days <= most)?.[0] ?? 'period';
    this.names = {
      dcs: namesOf(named.dcs),
      retailers: namesOf(named.retailers),
      products: namesOf(named.products),
    };
  }

  /** As in: GBP a year. */
  get costUnit(): string {
    return `${this.currency ?? ''} a ${this.period}`.trim();
  }

  /** As in: in GBP a year. */
  get inCostUnit(): string {
    return this.currency ? `in ${this.costUnit}` : this.costUnit;
  }

  /** As in: 4,280,000 GBP. */
  money(value: number): string {
    return this.currency ? `${rounded(value)}\u00a0${this.currency}` : rounded(value);
  }

  /** As in: 4,280,000 GBP a year. */
  cost(value: number): string {
    return `${this.money(value)} a ${this.period}`;
  }

  span(periods: number): string {
    if (this.period === 'year' && periods < 2) return countOf(Math.ceil(12 * periods), 'month');
    return countOf(Math.max(0.1, Number(periods.toFixed(1))), this.period);
  }

  dc(code: string): string {
    return this.names.dcs.get(code) ?? code;
  }

  product(code: string): string {
    return this.names.products.get(code) ?? code;
  }

  /** As in: Leeds, York and 4 more. */
  dcs(codes: string[], most = Infinity): string {
    // A name's own comma would read as the list's.
    const names = codes.map((code) => this.dc(code).replace(/^([^,]+), ([^,]+)$/, '$1 ($2)'));
    return joinWords(
      names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names,
    );
  }

  /** A message with names for its codes, and words for its fields. */
  plain(message: string): string {
    return message
      .replaceAll(' a period', ` a ${this.period}`)
      .replace(MENTION, (whole, lead?: string, code?: string, product?: string, field?: string) => {
        if (field) return inWords(field);
        if (product) return this.names.products.get(product) ?? whole;
        const name = this.names[LEADS[lead!]].get(code!.replace(/^"(.*)"$/, '$1'));
        if (name === undefined) return whole;
        return lead === 'DC' && /\bDC\b/.test(name) ? name : `${lead} ${name}`;
      });
  }
}
