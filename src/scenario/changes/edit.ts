import { faultOfValue } from '../checks/values.js';
import { InputError, invalid } from '../messages/problems.js';
import { type Cell, describeRow, isAbsent, type Row, subjectOf } from '../tables/rows.js';
import { type FieldKind, TABLES } from '../tables/description.js';
import { changeableFields } from './check.js';
import { type Change, type Filter, FILTER_FIELDS, FILTERS } from './types.js';

/** One sound change at work: which rows it matches, and what it makes of each. */
export class Edit {
  readonly field: string;
  readonly isSet: boolean;
  readonly isReset: boolean;
  /** What it has written, as the rows of a patch. */
  readonly rows: Row[] = [];
  /** How many values it has worked out. */
  applied = 0;
  /** How many rows it matched that have no figure to multiply or add to. */
  passedOver = 0;
  private readonly kind: FieldKind;
  private readonly filters: Map<Filter, Set<string>>;

  constructor(readonly change: Change) {
    const { table, field, ...codes } = change.parameter;
    this.field = field;
    this.isSet = change.operation === 'SET';
    this.isReset = this.isSet && isAbsent(change.value);
    this.kind = changeableFields(table).get(field) as FieldKind;
    this.filters = new Map(
      FILTERS.flatMap((filter) => (codes[filter] ? [[filter, new Set(codes[filter])]] : [])),
    );
  }

  names(filter: Filter): boolean {
    return this.filters.has(filter);
  }

  matches(filter: Filter, code: string): boolean {
    return this.filters.get(filter)?.has(code) ?? true;
  }

  matchesRow(row: object): boolean {
    const { table } = this.change.parameter;
    const subject = subjectOf(table, row as Row);
    return [...this.filters].every(([filter, codes]) => codes.has(subject[FILTER_FIELDS[filter]] as string));
  }

  /** The new value, given the one in force. Undefined resets the field, or leaves it without a figure. */
  valueFor(row: object, inForce: unknown): Cell | undefined {
    const { operation, value } = this.change;
    if (!this.isSet && !Number.isFinite(inForce)) {
      this.passedOver++;
      return undefined;
    }
    this.applied++;
    if (this.isSet) return value === 0 ? 0 : (value ?? undefined);
    const [old, operand] = [inForce, value] as number[];
    const result = (operation === 'ADD' ? old + operand : old * operand) || 0;
    const fault = faultOfValue(this.kind, result);
    return fault ? this.refuse(row, `After the change, ${this.field} ${fault}`) : result;
  }

  /** Notes the row's new value. The row may be one that is only implied, and a reset leaves it so. */
  write(row: object, value: Cell | undefined): void {
    if (value === undefined && (row as Row)[this.field] === undefined) return;
    const key: Row = {};
    for (const field of TABLES[this.change.parameter.table].key) {
      if (field in row) key[field] = (row as Row)[field];
    }
    this.rows.push({ ...key, [this.field]: value ?? null });
  }

  refuse(row: object, message: string): never {
    throw new InputError([
      invalid(['value'], `In ${describeRow(this.change.parameter.table, row)}: ${message}`),
    ]);
  }
}
