/** A change, or a study's axis, as a form holds it: the values are still text. */
import { changeableFields } from '../../scenario/changes/check.js';
import { type Filter, FILTERS, type Operation } from '../../scenario/changes/types.js';
import type { Cell } from '../../scenario/tables/rows.js';
import type { FieldKind } from '../../scenario/tables/description.js';
import type { TableName } from '../../scenario/types.js';
import type { Change } from '../api/fragments.js';
import type { ChangeInput, ScenarioTable } from '../api/graphql.js';
import { choicesOf, isNumeric, readNumber, readValue, showValue, titleOf } from '../tables/fields.js';
import { cellText } from '../ui/format.js';

export interface ChangeForm {
  table: TableName;
  field: string;
  operation: Operation;
  filters: Partial<Record<Filter, string[]>>;
  text: string;
}

const MOST_VALUES = 1000;
const ANY_NUMBER = { type: 'number', range: { min: -Infinity }, required: true } as const;

export function kindOf({ table, field }: Pick<ChangeForm, 'table' | 'field'>): FieldKind {
  return changeableFields(table).get(field)!;
}

export function blankChange(table: TableName, field: string): ChangeForm {
  const kind = kindOf({ table, field });
  const isScaled = kind.type === 'number' && kind.range.max === undefined && table !== 'settings';
  return { table, field, operation: isScaled ? 'MULTIPLY' : 'SET', filters: {}, text: '' };
}

export function targetOf({ table, field, operation, filters }: ChangeForm): Omit<ChangeInput, 'value'> {
  const given = Object.entries(filters).filter(([, codes]) => codes.length > 0);
  return {
    parameter: { table: table.toUpperCase() as ScenarioTable, field, ...Object.fromEntries(given) },
    operation,
  };
}

/** Throws where the text is no value of the field. */
export function valueOf(form: ChangeForm, text = form.text): Cell | null {
  const { value, fault } = readValue(form.operation === 'SET' ? kindOf(form) : ANY_NUMBER, text);
  if (fault !== undefined) throw new Error(`The value ${fault}`);
  return value;
}

function rangeOf(texts: string[]): string[] {
  const [from, to, step = Math.abs(to - from) / 4] = texts
    .filter(Boolean)
    .map((text) => readNumber(text) ?? NaN);
  const steps = Math.floor(Math.abs(to - from) / step + 1e-9);
  if (!(step > 0 && steps >= 0)) throw new Error('Write a range as in: 0.8 to 1.2 by 0.1.');
  if (steps >= MOST_VALUES) throw new Error(`That is more than ${cellText(MOST_VALUES)} values.`);
  // Rounding far below the step keeps 0.1 + 0.2 from becoming 0.30000000000000004.
  const digits = Math.max(0, Math.min(100, 9 - Math.floor(Math.log10(step))));
  return Array.from({ length: steps + 1 }, (_, index) =>
    String(Number((from + Math.sign(to - from) * step * index).toFixed(digits))),
  );
}

/** A comma parts values, unless something else does and the comma can belong to a number. */
function itemsOf(text: string): string[] {
  if (text.includes(';')) return text.split(/\s*;\s*/).filter(Boolean);
  const pieces = text.split(/,?\s+/);
  const isGrouped = (piece: string): boolean =>
    pieces.length > 1 && /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(piece);
  return pieces.flatMap((piece) => (isGrouped(piece) ? piece : piece.split(','))).filter(Boolean);
}

/** A list, such as "0.8, 1, 1.2" or "10,000; 20,000; none", or a range, such as "0.8 to 1.2 by 0.1". */
export function valuesOf(form: ChangeForm): (Cell | null)[] {
  const text = form.text.trim();
  const range = isNumeric(kindOf(form)) && /^(\S+) to (\S+)(?: (?:by|step) (\S+))?$/i.exec(text);
  const texts = range ? rangeOf(range.slice(1)) : itemsOf(text);
  if (texts.length === 0) throw new Error('Give at least one value.');
  return texts.map((item) => valueOf(form, /^none$/i.test(item) ? '' : item));
}

export function allChoices(form: ChangeForm): string {
  return (
    choicesOf(kindOf(form))
      ?.map(([value]) => value)
      .join(', ') ?? ''
  );
}

const SIGNS = { MULTIPLY: '×', ADD: '+' };

/** For the fields whose title says too little away from their table. */
const PARAMETER_TITLES: Record<string, string> = {
  'DCS.status': 'DC status',
  'DEMAND.volume': 'Demand',
  'DEMAND.mean': 'Mean demand',
  'DEMAND.stdDev': 'Deviation of demand',
  'ZONES.capacity': 'Zone capacity',
  'SOURCES.costPerUnitDistance': 'Transport cost from the plant',
  'LANES.distance': 'Lane distance',
  'LANES.unitCost': 'Lane cost',
  'LANES.transitDays': 'Lane transit time',
  'LANES.status': 'Lane status',
  'CORRELATIONS.pairs': 'Correlation of pairs',
};

export function describeParameter({ table, field, ...filters }: Change['parameter']): string {
  const codes = FILTERS.flatMap((filter) => filters[filter] ?? []);
  const shown = codes.length > 4 ? [...codes.slice(0, 3), `${codes.length - 3} more`] : codes;
  const title = PARAMETER_TITLES[`${table}.${field}`] ?? titleOf(field);
  return codes.length > 0 ? `${title} (${shown.join(', ')})` : title;
}

/** As in: × 1.2. A value that is set stands alone. */
export function describeValue({ parameter, operation }: Omit<Change, 'value'>, value: Cell | null): string {
  if (value === null) return 'none';
  if (operation === 'ADD' && Number(value) < 0) return `− ${cellText(-value)}`;
  if (operation !== 'SET') return `${SIGNS[operation]} ${cellText(value)}`;
  return showValue(
    kindOf({ table: parameter.table.toLowerCase() as TableName, field: parameter.field }),
    value,
  );
}

export function describeChange({ parameter, operation, value }: Change): string {
  return `${describeParameter(parameter)} ${operation === 'SET' ? '= ' : ''}${describeValue({ parameter, operation }, value)}`;
}
