/** The one description of the tables. Types, checks, storage, GraphQL, files and the page derive from it. */
import { choice, type Field, figure, NON_NEGATIVE, type NumberRange } from './fields.js';
import { POSITIVE, reference, required } from './fields.js';

export type { Field, FieldKind, NumberRange } from './fields.js';

export interface Table {
  /** The name of a row's type, in TypeScript, GraphQL and Prisma. */
  rowName: string;
  description: string;
  key: readonly string[];
  required: boolean;
  /** Left out of a scenario while it has no rows, so that programs that do not know it never meet it. */
  omitEmpty?: boolean;
  fields: Record<string, Field>;
}

const supplyFigures = <Default extends number | undefined>(fallback: Default) => ({
  orderCost: figure('The cost of placing one order.', {
    unit: '{money} per order',
    default: fallback,
    help: 'What one order from the supplier costs, whatever its size: the paperwork and the delivery.',
  }),
  shipmentCost: figure('The cost of one shipment from the plant to the DC.', {
    unit: '{money} per shipment',
    default: fallback,
  }),
  inboundUnitCost: figure('The cost of moving one unit from the plant to the DC.', {
    title: 'Inbound cost',
    unit: '{money} per unit',
    default: fallback,
  }),
  leadTimeDays: figure('Mean days from placing an order to receiving it.', {
    title: 'Lead time',
    unit: 'days',
    default: fallback,
    help: 'The usual days from ordering to the goods being ready in the DC.',
  }),
  leadTimeStdDev: figure('The standard deviation of the lead time, in days.', {
    unit: 'days',
    default: fallback,
    title: 'Lead time spread',
    help: 'How many days a delivery is typically early or late: the standard deviation.',
  }),
});

const identity = {
  code: { type: 'code', required: true, description: 'The key that other systems use. 0001 is not 1.' },
  name: { type: 'text', description: 'A name for people to read.' },
} satisfies Record<string, Field>;

const coordinates = {
  latitude: figure('Degrees north.', { unit: '° north', range: { min: -90, max: 90 } }),
  longitude: figure('Degrees east.', { unit: '° east', range: { min: -180, max: 180 } }),
};

const product = required(reference('products'));
const dc = required(reference('dcs'));
const retailer = required(reference('retailers'));

export const CORRELATION_RANGE: NumberRange = { min: -1, max: 1 };

const DESCRIPTIONS = {
  settings: {
    rowName: 'Settings',
    description: 'Rules that hold for the whole network.',
    key: [],
    required: false,
    fields: {
      sourcing: choice(
        'Whether a retailer may take its products from different DCs.',
        'Sourcing',
        ['PER_PRODUCT', 'SINGLE_DC'],
        { title: 'DC of a retailer' },
      ),
      minOpenDcs: {
        type: 'integer',
        range: NON_NEGATIVE,
        default: 0,
        title: 'Fewest open DCs',
        description: 'The fewest DCs to open.',
      },
      maxOpenDcs: {
        type: 'integer',
        range: NON_NEGATIVE,
        title: 'Most open DCs',
        description: 'The most DCs to open.',
      },
      distanceUnit: choice('The unit of every distance.', 'DistanceUnit', ['KM', 'MI']),
      circuity: figure('Road distance divided by great-circle distance.', {
        default: 1,
        title: 'Road detour factor',
        help: 'How much longer roads are than a straight line. 1.25 is a quarter longer.',
      }),
      distancePerDay: figure('Distance travelled in a day. Without it, lanes take no time.', {
        unit: '{distance}',
        range: POSITIVE,
        title: 'Distance in a day',
        help: 'How far a truck gets in a day. Without it, deliveries take no time.',
      }),
      maxDistance: figure('The longest lane that exists without being listed.', {
        unit: '{distance}',
        title: 'Longest delivery',
        help: 'No DC serves a retailer further away than this, unless the table of lanes lists the two.',
      }),
      lanes: choice(
        'Whether every DC and retailer have a lane, or only those listed.',
        'LaneMode',
        ['ALL', 'LISTED'],
        {
          title: 'Possible lanes',
          help: 'A lane is the way from a DC to a retailer. Either all exist, or only those in the table of lanes.',
        },
      ),
      freshness: choice(
        'Whether the wait in a DC is a fixed allowance, or is worked out and its expiry priced.',
        'Freshness',
        ['ALLOWANCE', 'PRICED'],
        {
          title: 'Wait in the DC',
          help: 'Priced, a plan works out how long goods wait and pays for what expires. With an allowance, each product waits for its days in storage.',
        },
      ),
      currency: {
        type: 'code',
        description: 'A label for money, such as EUR.',
        help: 'Shown beside every sum. Nothing is converted.',
      },
      spaceUnit: {
        type: 'code',
        description: 'A label for space, such as pallets.',
        title: 'Unit of space',
        help: 'What capacities count, such as pallets.',
      },
      horizonPeriods: figure('The periods over which one-off costs are spread.', {
        default: 5,
        range: POSITIVE,
        title: 'Horizon, in periods',
        help: 'Opening and closing costs are spread over this many periods, which are years by default.',
      }),
      truckCapacity: figure('The space that a truck carries.', {
        unit: '{space}',
        range: POSITIVE,
        help: 'What a full truck carries: in units, or in your unit of space if products give their space per unit.',
      }),
      truckCostPerDistance: figure("A truck's cost for each unit of loaded distance. Needs truckCapacity.", {
        title: 'Truck cost',
        unit: '{money} per {distance}',
        default: 0,
        help: 'What a truck costs for each km or mile that it drives loaded, with its empty return counted in.',
      }),
    },
  },
  products: {
    rowName: 'Product',
    description: 'The goods, with the figures that their supply inherits.',
    key: ['code'],
    required: true,
    fields: {
      ...identity,
      holdingCost: figure('The cost of holding one unit for a period.', {
        unit: '{money} per unit and period',
        default: 0,
        help: 'What keeping one unit in stock for a whole period costs. For a year, it is often a quarter of its value.',
      }),
      serviceLevel: figure('The chance of no stockout in an order cycle. Give this or safetyFactor.', {
        default: 0.95,
        range: { min: 0.5, max: 1, excludesMax: true },
        help: 'The chance that stock lasts until the next delivery arrives, such as 95%. Give this or a safety factor.',
      }),
      safetyFactor: figure(
        'Safety stock in standard deviations of lead-time demand. Give this or serviceLevel.',
        { help: 'Another way to state the service level: 1.64 means 95%. Most planners leave it empty.' },
      ),
      daysPerPeriod: figure('Days in the period that costs refer to.', {
        title: 'Period',
        unit: 'days',
        default: 365,
        range: POSITIVE,
      }),
      transportWeight: figure('A multiplier on all transport and shipment costs.', {
        default: 1,
        title: 'Transport cost factor',
        help: 'Multiplies all of its transport and shipment costs. Leave it at 1, except to try a what-if.',
      }),
      inventoryWeight: figure('A multiplier on the holding cost.', {
        default: 1,
        title: 'Holding cost factor',
        help: 'Multiplies its holding cost. Leave it at 1, except to try a what-if.',
      }),
      costPerUnitDistance: figure('The cost of moving one unit over one unit of distance to a retailer.', {
        title: 'Transport cost',
        unit: '{money} per unit and {distance}',
        default: 0,
        help: "What moving one unit one km or mile to a retailer costs. It is added to the settings' truck cost.",
      }),
      replacementCost: figure('The cost of replacing one spoiled unit.', {
        unit: '{money} per unit',
        default: 0,
        help: 'What you lose when one unit spoils. It is usually what you paid for it.',
      }),
      disposalCost: figure('The cost of disposing of one spoiled unit.', {
        unit: '{money} per unit',
        default: 0,
      }),
      decayRate: figure('The rate at which goods spoil, per day.', {
        unit: 'per day',
        default: 0,
        title: 'Spoilage rate',
        help: 'The share of the goods that spoils each day. 0.01 is about 1%.',
      }),
      shelfLifeDays: figure('The greatest age, in days, at which goods may reach a retailer.', {
        title: 'Shelf life',
        unit: 'days',
        help: 'The most days from the supplier to the store: the life on the label, less what the store needs.',
      }),
      storageDays: figure('Days allowed for the wait in a DC. With PRICED freshness, it only closes lanes.', {
        unit: 'days',
        default: 0,
        title: 'Days in storage',
        help: 'The days that goods are assumed to wait in a DC. Where the wait is priced, this only rules out long lanes.',
      }),
      ...supplyFigures(0),
      unitSpace: figure('The space that one unit takes.', {
        title: 'Space per unit',
        unit: '{space}',
        default: 1,
        range: POSITIVE,
      }),
      zone: {
        type: 'code',
        description: 'Where it is kept, such as chilled or frozen.',
        title: 'Temperature zone',
      },
      unservedCost: figure(
        'The price, for each unit, of not serving a demand. Without it, every demand is served.',
        { unit: '{money} per unit', title: 'Cost of not serving' },
      ),
    },
  },
  dcs: {
    rowName: 'Dc',
    description: 'The candidate distribution centres.',
    key: ['code'],
    required: true,
    fields: {
      ...identity,
      ...coordinates,
      fixedCost: figure('The cost of being open for a period.', {
        unit: '{money} per period',
        default: 0,
        help: 'What running the DC costs in a period, whatever it handles: rent, staff and energy.',
      }),
      capacity: figure('The space shared by all products that have no room of their own in zones.', {
        unit: '{space}',
        help: 'The stock that it can hold, apart from any temperature zones with rooms of their own. Empty means no limit.',
      }),
      inboundTransitDays: figure('Days of travel from the plant that the lead time does not include.', {
        title: 'Inbound transit',
        unit: 'days',
        default: 0,
      }),
      status: choice('Whether the solver decides, or the DC must be open or closed.', 'DcStatus', [
        'CANDIDATE',
        'OPEN',
        'CLOSED',
      ]),
      throughput: figure('The most space that may leave in a day.', { unit: '{space} a day' }),
      handlingCost: figure('The cost for each unit of space that leaves.', {
        unit: '{money} per unit of space',
        default: 0,
      }),
      site: { type: 'code', description: 'Of the DCs on one site, at most one opens. By default, its code.' },
      existing: {
        type: 'boolean',
        description: 'Whether it is open today. By default, whether some currentDc names it.',
        title: 'Open today',
        help: 'Whether it is open today. By default, it is if it serves some retailer today.',
      },
      openingCost: figure('The one-off cost of opening it, unless it is existing.', {
        unit: '{money} once',
        default: 0,
        help: 'What opening it costs once, such as fitting it out. A DC that is open today does not pay it.',
      }),
      closingCost: figure('The one-off cost of leaving its site, if it is existing.', {
        unit: '{money} once',
        default: 0,
        help: 'What leaving it costs once, such as ending the lease. Only a DC that is open today can pay it.',
      }),
    },
  },
  retailers: {
    rowName: 'Retailer',
    description: 'The places to be supplied.',
    key: ['code'],
    required: true,
    fields: {
      ...identity,
      ...coordinates,
      currentDc: reference('dcs', 'The DC that serves it today.', { title: 'DC today' }),
    },
  },
  demand: {
    rowName: 'Demand',
    description: 'Daily demand of a retailer for a product. No row means no demand.',
    key: ['retailer', 'product'],
    required: true,
    fields: {
      retailer,
      product,
      mean: required(
        figure('Mean units a day.', {
          unit: 'units a day',
          title: 'Daily demand',
          help: 'The units that the retailer sells on an average day.',
        }),
      ),
      stdDev: figure('The standard deviation of daily demand.', {
        unit: 'units a day',
        default: 0,
        title: 'Daily spread',
        help: 'How far a day typically is from the average: the standard deviation. It sets the safety stock.',
      }),
      currentDc: reference('dcs', "The DC that serves this demand today. By default, the retailer's.", {
        title: 'DC today',
      }),
    },
  },
  zones: {
    rowName: 'Zone',
    description: 'The rooms that a DC keeps for one zone, apart from its shared capacity.',
    key: ['dc', 'zone'],
    required: false,
    omitEmpty: true,
    fields: {
      dc,
      zone: {
        type: 'code',
        required: true,
        description: 'The zone of some product.',
        title: 'Temperature zone',
      },
      capacity: figure('The space in the room. 0 means that the DC cannot hold the zone.', {
        unit: '{space}',
      }),
    },
  },
  plants: {
    rowName: 'Plant',
    description: 'Where goods are made or bought.',
    key: ['code'],
    required: false,
    omitEmpty: true,
    fields: { ...identity, ...coordinates },
  },
  sources: {
    rowName: 'Source',
    description: 'Which plants supply which products.',
    key: ['plant', 'product'],
    required: false,
    omitEmpty: true,
    fields: {
      plant: required(reference('plants')),
      product,
      costPerUnitDistance: figure(
        "The cost of moving one unit over one unit of distance to a DC. By default, the product's rate.",
        { title: 'Transport cost', unit: '{money} per unit and {distance}' },
      ),
    },
  },
  supply: {
    rowName: 'Supply',
    description: "How a DC is supplied with a product, where that differs from the product's own figures.",
    key: ['dc', 'product'],
    required: false,
    fields: {
      dc,
      product,
      ...supplyFigures(undefined),
      stocked: { type: 'boolean', default: true, description: 'Whether the DC may hold the product.' },
      plant: reference('plants', "Which of the product's sources supplies the DC. By default, the nearest."),
    },
  },
  lanes: {
    rowName: 'Lane',
    description: 'Lanes from DCs to retailers whose cost, time, distance or status differs from the default.',
    key: ['dc', 'retailer', 'product'],
    required: false,
    fields: {
      dc,
      retailer,
      product: reference('products', 'The code of the product. Without it, all products.'),
      unitCost: figure("The cost of moving one unit. By default, the product's rate × distance.", {
        title: 'Cost',
        unit: '{money} per unit',
      }),
      transitDays: figure('Days on the way. By default, distance / distancePerDay.', {
        title: 'Transit',
        unit: 'days',
      }),
      status: choice('Whether the lane may, may not or must be used.', 'LaneStatus', [
        'ALLOWED',
        'FORBIDDEN',
        'FORCED',
      ]),
      distance: figure('The road distance. By default, the great circle × circuity.', {
        unit: '{distance}',
        help: 'The distance by road. By default, the straight line times the road detour factor.',
      }),
    },
  },
  correlations: {
    rowName: 'Correlation',
    description: "How retailers' demands for a product move together. No entry means independent demands.",
    key: ['product'],
    required: false,
    fields: {
      product,
      uniform: figure('The correlation between any two retailers.', {
        default: 0,
        range: CORRELATION_RANGE,
        title: 'Correlation',
        help: "How much retailers' busy days coincide, from 0 (not at all) to 1 (always). The more they do, the less stock a shared DC saves.",
      }),
      decayDistance: figure('The distance over which the correlation fades by a factor of e.', {
        unit: '{distance}',
        range: POSITIVE,
        title: 'Reach of the correlation',
        help: 'Retailers this far apart keep about a third of the correlation. Empty means that distance does not matter.',
      }),
    },
  },
} satisfies Record<string, Table>;

export type TableName = keyof typeof DESCRIPTIONS;
export type FieldsOf<T extends TableName> = (typeof DESCRIPTIONS)[T]['fields'];

export const TABLES: Record<TableName, Table> = DESCRIPTIONS;

/** In an order where every table comes after those that it refers to. */
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export function fieldsOf(table: TableName): [name: string, field: Field][] {
  return Object.entries(TABLES[table].fields);
}
