/** The one description of the tables. Checks, storage, GraphQL, files and changes derive from it. */
import type { Rows, SupplyFigures, TableName } from './types.js';

export interface NumberRange {
  min: number;
  max?: number;
  excludesMin?: boolean;
  excludesMax?: boolean;
}

export type FieldKind =
  | { type: 'text' }
  | { type: 'code'; references?: 'products' | 'dcs' | 'retailers' }
  | { type: 'number' | 'integer'; range: NumberRange; default?: number }
  | { type: 'boolean'; default: boolean }
  | { type: 'enum'; enumName: string; values: readonly string[]; default: string };

export type Field = FieldKind & { description: string; required?: boolean };

/** A correlation entry's lists are not cells, so they are handled apart from its other fields. */
export type FieldName<T extends TableName> = Exclude<
  keyof Rows[T] & string,
  'pairs' | 'retailers' | 'covariance'
>;

export interface Table<T extends TableName = TableName> {
  description: string;
  key: readonly string[];
  required: boolean;
  fields: TableName extends T ? Record<string, Field> : Record<FieldName<T>, Field>;
}

const NON_NEGATIVE: NumberRange = { min: 0 };
const POSITIVE: NumberRange = { min: 0, excludesMin: true };

function figure(description: string, fallback?: number, range: NumberRange = NON_NEGATIVE): Field {
  return { type: 'number', range, default: fallback, description };
}

/** The first value is the default. */
function choice(description: string, enumName: string, values: readonly string[]): Field {
  return { type: 'enum', enumName, values, default: values[0], description };
}

function reference(references: 'products' | 'dcs' | 'retailers', noun: string): Field {
  return { type: 'code', references, required: true, description: `The code of the ${noun}.` };
}

function supplyFigures(fallback: number | undefined): Record<keyof SupplyFigures, Field> {
  return {
    orderCost: figure('The cost of placing one order.', fallback),
    shipmentCost: figure('The cost of one shipment from the plant to the DC.', fallback),
    inboundUnitCost: figure('The cost of moving one unit from the plant to the DC.', fallback),
    leadTimeDays: figure('Mean days from placing an order to receiving it.', fallback),
    leadTimeStdDev: figure('The standard deviation of the lead time, in days.', fallback),
  };
}

const identity = {
  code: { type: 'code', required: true, description: 'The key that other systems use. 0001 is not 1.' },
  name: { type: 'text', description: 'A name for people to read.' },
} satisfies Record<string, Field>;

const coordinates = {
  latitude: figure('Degrees north.', undefined, { min: -90, max: 90 }),
  longitude: figure('Degrees east.', undefined, { min: -180, max: 180 }),
};

const product = reference('products', 'product');
const dc = reference('dcs', 'DC');
const retailer = reference('retailers', 'retailer');

export const CORRELATION_RANGE: NumberRange = { min: -1, max: 1 };

export const TABLES: { [T in TableName]: Table<T> } = {
  settings: {
    description: 'Rules that hold for the whole network.',
    key: [],
    required: false,
    fields: {
      sourcing: choice('Whether a retailer may take its products from different DCs.', 'Sourcing', [
        'PER_PRODUCT',
        'SINGLE_DC',
      ]),
      minOpenDcs: {
        type: 'integer',
        range: NON_NEGATIVE,
        default: 0,
        description: 'The fewest DCs to open.',
      },
      maxOpenDcs: { type: 'integer', range: NON_NEGATIVE, description: 'The most DCs to open.' },
      distanceUnit: choice('The unit of every distance.', 'DistanceUnit', ['KM', 'MI']),
      circuity: figure('Road distance divided by great-circle distance.', 1),
      distancePerDay: figure(
        'Distance travelled in a day. Without it, lanes take no time.',
        undefined,
        POSITIVE,
      ),
      maxDistance: figure('The longest lane that exists without being listed.'),
      lanes: choice('Whether every DC and retailer have a lane, or only those listed.', 'LaneMode', [
        'ALL',
        'LISTED',
      ]),
    },
  },
  products: {
    description: 'The goods, with the figures that their supply inherits.',
    key: ['code'],
    required: true,
    fields: {
      ...identity,
      holdingCost: figure('The cost of holding one unit for a period.', 0),
      serviceLevel: figure('The chance of no stockout in an order cycle. Give this or safetyFactor.', 0.95, {
        min: 0.5,
        max: 1,
        excludesMax: true,
      }),
      safetyFactor: figure(
        'Safety stock in standard deviations of lead-time demand. Give this or serviceLevel.',
      ),
      daysPerPeriod: figure('Days in the period that costs refer to.', 365, POSITIVE),
      transportWeight: figure('A multiplier on all transport and shipment costs.', 1),
      inventoryWeight: figure('A multiplier on the holding cost.', 1),
      costPerUnitDistance: figure('The cost of moving one unit over one unit of distance to a retailer.', 0),
      replacementCost: figure('The cost of replacing one spoiled unit.', 0),
      disposalCost: figure('The cost of disposing of one spoiled unit.', 0),
      decayRate: figure('The rate at which goods spoil, per day.', 0),
      shelfLifeDays: figure('The greatest age, in days, at which goods may reach a retailer.'),
      storageDays: figure('Days allowed for the wait in a DC.', 0),
      ...supplyFigures(0),
    },
  },
  dcs: {
    description: 'The candidate distribution centres.',
    key: ['code'],
    required: true,
    fields: {
      ...identity,
      ...coordinates,
      fixedCost: figure('The cost of being open for a period.', 0),
      capacity: figure('Room, in units of all products together.'),
      inboundTransitDays: figure('Days of travel from the plant that the lead time does not include.', 0),
      status: choice('Whether the solver decides, or the DC must be open or closed.', 'DcStatus', [
        'CANDIDATE',
        'OPEN',
        'CLOSED',
      ]),
    },
  },
  retailers: {
    description: 'The places to be supplied.',
    key: ['code'],
    required: true,
    fields: { ...identity, ...coordinates },
  },
  demand: {
    description: 'Daily demand of a retailer for a product. No row means no demand.',
    key: ['retailer', 'product'],
    required: true,
    fields: {
      retailer,
      product,
      mean: { ...figure('Mean units a day.'), required: true },
      stdDev: figure('The standard deviation of daily demand.', 0),
    },
  },
  supply: {
    description: "How a DC is supplied with a product, where that differs from the product's own figures.",
    key: ['dc', 'product'],
    required: false,
    fields: {
      dc,
      product,
      ...supplyFigures(undefined),
      stocked: { type: 'boolean', default: true, description: 'Whether the DC may hold the product.' },
    },
  },
  lanes: {
    description: 'Lanes from DCs to retailers whose cost, time or status differs from the default.',
    key: ['dc', 'retailer', 'product'],
    required: false,
    fields: {
      dc,
      retailer,
      product: {
        ...product,
        required: false,
        description: 'The code of the product. Without it, all products.',
      },
      unitCost: figure('The cost of moving one unit. By default, costPerUnitDistance × distance.'),
      transitDays: figure('Days on the way. By default, distance / distancePerDay.'),
      status: choice('Whether the lane may, may not or must be used.', 'LaneStatus', [
        'ALLOWED',
        'FORBIDDEN',
        'FORCED',
      ]),
    },
  },
  correlations: {
    description: "How retailers' demands for a product move together. No entry means independent demands.",
    key: ['product'],
    required: false,
    fields: {
      product,
      uniform: figure('The correlation between any two retailers.', 0, CORRELATION_RANGE),
      decayDistance: figure(
        'The distance over which the correlation fades by a factor of e.',
        undefined,
        POSITIVE,
      ),
    },
  },
};

/** In an order where every table comes after those that it refers to. */
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export function fieldsOf(table: TableName): [name: string, field: Field][] {
  return Object.entries<Field>(TABLES[table].fields);
}
