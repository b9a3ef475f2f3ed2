/** The tables as sheets: those of a scenario, and one for a correlation entry's pairs, which fit in no cell. */
import { CORRELATION_RANGE, fieldsOf, TABLES, type Field } from '../../scenario/tables/description.js';
import type { TableName } from '../../scenario/types.js';
import { simplify } from '../cells/text.js';
import { codeNames, FIELD_SYNONYMS, identityNames } from './synonyms.js';

export type LayoutName = TableName | 'pairs';

export interface Layout<Name extends string = string> {
  name: Name;
  description: string;
  key: readonly string[];
  fields: Record<string, Field>;
  /** Those of its fields that no scenario stores, but that help to fill in others. */
  aids?: string[];
  /** Each simplified header's field. The lower rank wins where two columns claim one field. */
  headers: Map<string, { field: string; rank: number }>;
}

export function defineLayout<Name extends string>(
  name: Name,
  { description, key, fields }: Omit<Layout, 'name' | 'headers'>,
  synonyms: Record<string, string[]> = {},
): Layout<Name> {
  const headers: Layout['headers'] = new Map();
  for (const field of Object.keys(fields)) {
    const names = [simplify(field), ...(synonyms[field] ?? FIELD_SYNONYMS[field] ?? [])];
    names.forEach((header, rank) => headers.set(header, { field, rank }));
  }
  return { name, description, key, fields, headers };
}

/** The document's own fields. They may stand among the settings, or on a sheet named `scenario`. */
export const DOCUMENT_FIELDS: Record<string, Field> = {
  formatVersion: {
    type: 'integer',
    range: { min: 1 },
    default: 1,
    description: 'The version of this format.',
  },
  name: { type: 'text', description: "The scenario's name. By default, the file's." },
  description: { type: 'text', description: 'What the scenario is about.' },
};

const ADDRESS_FIELDS: Record<string, Field> = {
  coordinates: { type: 'text', description: 'The latitude and the longitude in one cell.' },
  city: { type: 'text', description: 'The town, which stands in for coordinates.' },
  region: { type: 'text', description: 'The state or province of the town.' },
  country: { type: 'text', description: 'The country of the town.' },
  postalCode: { type: 'text', description: 'The postal code.' },
  address: { type: 'text', description: 'An address that ends in the town, or in its region or country.' },
};

function placeLayout<Name extends 'dcs' | 'retailers' | 'plants'>(
  name: Name,
  synonyms: Record<string, string[]>,
): Layout<Name> {
  const fields = { ...TABLES[name].fields, ...ADDRESS_FIELDS };
  return { ...defineLayout(name, { ...TABLES[name], fields }, synonyms), aids: Object.keys(ADDRESS_FIELDS) };
}

const { product, retailer } = TABLES.demand.fields;

export const LAYOUTS: { [Name in LayoutName]: Layout<Name> } = {
  settings: defineLayout('settings', {
    ...TABLES.settings,
    fields: { ...DOCUMENT_FIELDS, ...Object.fromEntries(fieldsOf('settings')) },
  }),
  products: defineLayout('products', TABLES.products, identityNames('product')),
  dcs: placeLayout('dcs', identityNames('dc')),
  retailers: placeLayout('retailers', identityNames('retailer')),
  demand: defineLayout('demand', TABLES.demand),
  zones: defineLayout('zones', TABLES.zones),
  plants: placeLayout('plants', identityNames('plant')),
  sources: defineLayout('sources', TABLES.sources, { plant: codeNames('plant') }),
  supply: defineLayout('supply', TABLES.supply),
  lanes: defineLayout('lanes', TABLES.lanes),
  correlations: defineLayout('correlations', TABLES.correlations),
  pairs: defineLayout('pairs', {
    description: "Correlations between two retailers, each of which replaces the product's uniform one.",
    key: ['product', 'a', 'b'],
    fields: {
      product,
      a: { ...retailer, description: 'The code of one retailer.' },
      b: { ...retailer, description: 'The code of the other retailer.' },
      correlation: {
        type: 'number',
        range: CORRELATION_RANGE,
        required: true,
        description: 'The correlation between their daily demands.',
      },
    },
  }),
};
