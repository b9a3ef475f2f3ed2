/** The kinds of field that a table may have, and the type of a row that follows from its fields. */

export interface NumberRange {
  min: number;
  max?: number;
  excludesMin?: boolean;
  excludesMax?: boolean;
}

/** The tables whose rows have codes, with the field by which other tables' keys refer to them. */
export const REFERENCE_FIELDS = {
  products: 'product',
  dcs: 'dc',
  retailers: 'retailer',
  plants: 'plant',
} as const;
export type CodeTable = keyof typeof REFERENCE_FIELDS;

export const NOUNS: Record<CodeTable, string> = {
  products: 'product',
  dcs: 'DC',
  retailers: 'retailer',
  plants: 'plant',
};

export type FieldKind =
  | { type: 'text' }
  | { type: 'code'; references?: CodeTable }
  | { type: 'number' | 'integer'; range: NumberRange; default?: number }
  | { type: 'boolean'; default?: boolean }
  | { type: 'enum'; enumName: string; values: readonly string[]; default: string };

interface Labels {
  /** What people call it, where its name in words will not do. */
  title?: string;
  /** What the page says of it, where the description is in the model's terms. */
  help?: string;
  /** {money}, {space} and {distance} stand for the scenario's own labels. */
  unit?: string;
}

export type Field = FieldKind & Labels & { description: string; required?: boolean };

type Described<Kind> = Kind & { description: string };
type Figure<Default> = Described<{ type: 'number'; range: NumberRange; default: Default }>;

export const NON_NEGATIVE: NumberRange = { min: 0 };
export const POSITIVE: NumberRange = { min: 0, excludesMin: true };

export function figure<Default extends number | undefined = undefined>(
  description: string,
  details: Labels & { default?: Default; range?: NumberRange } = {},
): Figure<NoInfer<Default>> {
  return { type: 'number', range: NON_NEGATIVE, default: undefined as Default, description, ...details };
}

/** The first value is the default. */
export function choice<const Value extends string>(
  description: string,
  enumName: string,
  values: readonly Value[],
  labels: Labels = {},
): Described<{ type: 'enum'; enumName: string; values: readonly Value[]; default: Value }> {
  return { type: 'enum', enumName, values, default: values[0], description, ...labels };
}

export function reference(
  references: CodeTable,
  description = `The code of the ${NOUNS[references]}.`,
  labels: Labels = {},
): Described<{ type: 'code'; references: CodeTable }> {
  return { type: 'code', references, description, ...labels };
}

export function defaultOf(field: FieldKind): string | number | boolean | undefined {
  return 'default' in field ? field.default : undefined;
}

export function required<F extends Field>(field: F): F & { required: true } {
  return { ...field, required: true };
}

type ValueOf<F> = F extends { values: readonly (infer Value)[] }
  ? Value
  : F extends { type: 'number' | 'integer' }
    ? number
    : F extends { type: 'boolean' }
      ? boolean
      : string;

type WithSome<Fields, Present> = {
  -readonly [Name in keyof Fields as Fields[Name] extends Present ? Name : never]: ValueOf<Fields[Name]>;
} & {
  -readonly [Name in keyof Fields as Fields[Name] extends Present ? never : Name]?: ValueOf<Fields[Name]>;
};

/** A row as the planner gave it. */
export type GivenRow<Fields> = WithSome<Fields, { required: true }>;
/** A row with its defaults filled in. */
export type FilledRow<Fields> = WithSome<Fields, { required: true } | { default: string | number | boolean }>;
