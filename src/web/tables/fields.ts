/** How the fields of the tables are titled, shown and typed. */
import { parseNumber } from '../../files/cells/numbers.js';
import { faultOfValue } from '../../scenario/checks/values.js';
import type { Cell, Row } from '../../scenario/tables/rows.js';
import { type Field, type FieldKind, fieldsOf, TABLE_NAMES } from '../../scenario/tables/description.js';
import type { ListTableName } from '../../scenario/types.js';
import { joinWords } from '../../scenario/messages/wording.js';
import { cellText, words } from '../ui/format.js';
import type { Option } from '../ui/inputs.js';

/** A name means the same in every table that has it. */
const FIELDS = new Map(TABLE_NAMES.flatMap(fieldsOf));

const CHOICES: Record<string, string> = {
  KM: 'Kilometres',
  MI: 'Miles',
  PER_PRODUCT: 'May differ by product',
  SINGLE_DC: 'One for all products',
  ALL: 'From every DC',
  LISTED: 'Only those listed',
  ALLOWANCE: 'A fixed allowance',
  PRICED: 'Worked out and priced',
};

/** Of the columns that a file may have, and no table does. */
const FILE_TITLES: Record<string, string> = {
  city: 'Town',
  coordinates: 'Latitude and longitude',
  quantity: 'Units sold',
  a: 'First retailer',
  b: 'Second retailer',
};

/** Where docs/format.md describes each table. */
export const TABLE_SECTIONS: Record<ListTableName, string> = {
  products: 'products',
  dcs: 'dcs-and-zones',
  zones: 'dcs-and-zones',
  retailers: 'retailers-and-demand',
  demand: 'retailers-and-demand',
  plants: 'sources-and-supply',
  sources: 'sources-and-supply',
  supply: 'sources-and-supply',
  lanes: 'lanes',
  correlations: 'correlations',
};

export function titleOf(field: string): string {
  return FIELDS.get(field)?.title ?? FILE_TITLES[field] ?? words(field);
}

export function helpOf({ help, description }: Field): string {
  return help ?? inPlainWords(description);
}

/** Gives the fields in a server's message the titles that they have on screen. What is in quotes is the user's, and stays. */
export function inPlainWords(message: string): string {
  return message.replace(/"(?:[^"\\]|\\.)*"|\b[a-z]+[A-Z]\w+/g, (word) =>
    FIELDS.has(word) ? `“${titleOf(word)}”` : word,
  );
}

/** In the words of the scenario's settings. */
export function unitOf(field: string, { currency, spaceUnit, distanceUnit }: Row = {}): string | undefined {
  const labels: Row = {
    money: currency ?? '',
    space: spaceUnit ?? 'units',
    distance: distanceUnit === 'MI' ? 'mi' : 'km',
  };
  return FIELDS.get(field)
    ?.unit?.replace(/\{(\w+)\}/g, (_, label: string) => String(labels[label]))
    .trim();
}

export function isNumeric({ type }: FieldKind): boolean {
  return type === 'number' || type === 'integer';
}

/** What a field that is chosen from a list can be. Undefined for one that is typed. */
export function choicesOf(field: FieldKind): Option[] | undefined {
  if (field.type === 'boolean') return [true, false].map((value) => [String(value), cellText(value)]);
  if (field.type === 'enum') return field.values.map((value) => [value, CHOICES[value] ?? words(value)]);
}

export function showValue(field: FieldKind, value: Cell | null | undefined): string {
  return choicesOf(field)?.find(([choice]) => choice === value)?.[1] ?? cellText(value);
}

/** "1,250" is read as the page would show it. A comma is a decimal mark only where it cannot be anything else. */
export function readNumber(text: string): number | undefined {
  const written = parseNumber(text.trim());
  return written && (Number.isNaN(written.point) ? written.comma : written.point);
}

export type Reading = { value: Cell | null; fault?: undefined } | { value?: undefined; fault: string };

/** An empty text resets the field. A fault continues a sentence that starts with the field's title. */
export function readValue(field: FieldKind & { required?: boolean }, text: string): Reading {
  if (text.trim() === '') return field.required ? { fault: 'is required.' } : { value: null };
  const choices = choicesOf(field);
  if (choices?.every(([choice]) => choice !== text))
    return {
      fault: `must be ${joinWords(
        choices.map(([, label]) => label),
        'or',
      )}.`,
    };
  const value = field.type === 'boolean' ? text === 'true' : isNumeric(field) ? readNumber(text) : text;
  if (value === undefined) return { fault: 'must be a number, such as 1,250 or 0.5.' };
  const fault = faultOfValue(field, value);
  return fault ? { fault } : { value };
}
