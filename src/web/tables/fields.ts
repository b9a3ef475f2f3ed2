/** How the fields of the tables are titled, shown and typed. */
import { parseNumber } from '../../files/cells/numbers.js';
import { faultOfValue } from '../../scenario/checks/values.js';
import type { Cell } from '../../scenario/rows.js';
import type { FieldKind } from '../../scenario/tables.js';
import { cellText, words } from '../ui/format.js';
import type { Option } from '../ui/inputs.js';

const TITLES: Record<string, [title: string, unit?: string]> = {
  latitude: ['Latitude', '° north'],
  longitude: ['Longitude', '° east'],
  fixedCost: ['Fixed cost', 'per period'],
  capacity: ['Capacity', 'units'],
  inboundTransitDays: ['Inbound transit', 'days'],
  holdingCost: ['Holding cost', 'per unit and period'],
  daysPerPeriod: ['Period', 'days'],
  costPerUnitDistance: ['Transport cost', 'per unit and distance'],
  replacementCost: ['Replacement cost', 'per unit'],
  disposalCost: ['Disposal cost', 'per unit'],
  decayRate: ['Decay rate', 'per day'],
  shelfLifeDays: ['Shelf life', 'days'],
  storageDays: ['Storage', 'days'],
  orderCost: ['Order cost', 'per order'],
  shipmentCost: ['Shipment cost', 'per shipment'],
  inboundUnitCost: ['Inbound cost', 'per unit'],
  leadTimeDays: ['Lead time', 'days'],
  leadTimeStdDev: ['Lead time deviation', 'days'],
  mean: ['Mean', 'units a day'],
  stdDev: ['Standard deviation', 'units a day'],
  unitCost: ['Cost', 'per unit'],
  transitDays: ['Transit', 'days'],
  minOpenDcs: ['Fewest open DCs'],
  maxOpenDcs: ['Most open DCs'],
  maxDistance: ['Longest lane'],
  uniform: ['Uniform correlation'],
};

const CHOICES: Record<string, string> = { KM: 'Kilometres', MI: 'Miles' };

export function titleOf(field: string): string {
  return TITLES[field]?.[0] ?? words(field);
}

export function unitOf(field: string): string | undefined {
  return TITLES[field]?.[1];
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

export function defaultOf(field: FieldKind): Cell | undefined {
  return 'default' in field ? field.default : undefined;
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
  const value = field.type === 'boolean' ? text === 'true' : isNumeric(field) ? readNumber(text) : text;
  if (value === undefined) return { fault: 'must be a number, such as 1,250 or 0.5.' };
  const fault = faultOfValue(field, value);
  return fault ? { fault } : { value };
}
