/** The controls that settle what a file does not say, and the server's messages reworded to point to them. */
import type { Option } from '../ui/inputs.js';

/** The file routes' parameters. An empty one is left to the server. */
export type Parameters = Record<string, string>;

interface Control {
  label: string;
  /** Without them, it is typed. */
  choices?: Option[];
  hint?: string;
  type?: 'date';
}

const DETECT: Option = ['', 'Detect'];

const ENCODINGS: Option[] = [
  ['utf-8', 'Unicode (UTF-8)'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1257', 'Baltic'],
  ['windows-1258', 'Vietnamese'],
  ['windows-874', 'Thai'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
];

/** By the name of the parameter that each sets. */
export const READING_CONTROLS: Record<string, Control> = {
  decimal: {
    label: 'Decimal mark',
    choices: [DETECT, ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']],
  },
  separator: {
    label: 'Between columns',
    choices: [DETECT, [',', 'Comma'], [';', 'Semicolon'], ['tab', 'Tab'], ['|', 'Bar']],
  },
  encoding: { label: 'Alphabet', choices: [DETECT, ...ENCODINGS] },
  product: { label: 'Product', hint: 'Its code, for a file that names none.' },
  dateOrder: {
    label: 'Order of dates',
    choices: [DETECT, ['dmy', 'Day, month, year'], ['mdy', 'Month, day, year'], ['ymd', 'Year, month, day']],
  },
  period: {
    label: 'Sales period',
    choices: [DETECT, ['day', 'Day'], ['week', 'Week'], ['four-weeks', 'Four weeks'], ['month', 'Month']],
  },
  gaps: {
    label: 'Periods with no record',
    choices: [DETECT, ['zero', 'Zero: nothing was sold'], ['skip', 'Skip: sales are not known']],
  },
  since: { label: 'Sales from', type: 'date' },
  until: { label: 'Sales until', type: 'date' },
  repairMatrices: {
    label: 'An invalid matrix',
    choices: [
      ['', 'Refuse it'],
      ['true', 'Take the nearest valid one'],
    ],
  },
};

/** Each sheet has these. */
export const SHEET_CONTROLS = { table: 'Taken for', map: 'Read as' };

const OPTIONS = /\bthe option ("[\w-]+"(?: or "[\w-]+")*)(?: \(--[\w-]+\))?/gi;
/** What follows the name of an option to show how it is typed. */
const SYNTAX = /(?<=option "map")(?::|, as in) .*=.*$|(?<=option "encoding"), such as \S+ or \w+/;
const DATE_ORDERS = /(?<=option "dateOrder".*): [dmy]{3} or [dmy]{3}/;

const optionsIn = (list: string): string[] =>
  list
    .match(/(?<=")[\w-]+(?=")/g)!
    .map((name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase()));

function labelOf(option: string): string | undefined {
  return READING_CONTROLS[option]?.label ?? (SHEET_CONTROLS as Parameters)[option];
}

/** The options that the message says may correct it. */
export function optionsNamedIn(message: string): string[] {
  return [...message.matchAll(OPTIONS)].flatMap(([, list]) => optionsIn(list)).filter(labelOf);
}

export function pointingToControls(message: string): string {
  return message
    .replace(SYNTAX, (typed) => (typed.endsWith('.') ? '.' : ''))
    .replace(DATE_ORDERS, '')
    .replace(OPTIONS, (whole, list: string) => {
      const labels = optionsIn(list).map(labelOf);
      return labels.every(Boolean) ? labels.map((label) => `“${label}”`).join(' or ') : whole;
    });
}
