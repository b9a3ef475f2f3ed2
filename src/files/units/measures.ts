/** What each figure measures, and so which units can apply to it and how they convert. */
import type { DistanceUnit } from '../../scenario/types.js';
import type { Unit } from './unit.js';
import type { SUBJECTS, TimeUnit } from './vocabulary.js';

export interface Measure {
  subject?: keyof typeof SUBJECTS;
  /** It grows with this power of the days that it covers. Days are independent, so a spread grows with the root. */
  perDay?: 1 | 0.5;
  /** It is a cost for the scenario's period. */
  perPeriod?: boolean;
  /** It is a price for one unit of a product. */
  perUnit?: boolean;
  perDistance?: boolean;
  /** It is usually in the thousands, and hardly ever has three decimals. */
  isLarge?: boolean;
  /** It may be written as a percentage. A holding cost of 25% would be a share of an unknown price. */
  isRatio?: boolean;
  /** The field whose unit it shares, unless it has one of its own. */
  follows?: string;
}

const each = (fields: string, measure: Measure): [string, Measure][] =>
  fields.split(' ').map((field) => [field, measure]);

const MEASURES = new Map<string, Measure>([
  ...each('mean', { subject: 'quantity', perDay: 1 }),
  ...each('stdDev', { subject: 'quantity', perDay: 0.5, follows: 'mean' }),
  ...each('quantity', { subject: 'quantity' }),
  ...each('capacity', { subject: 'room', isLarge: true }),
  ...each('throughput', { subject: 'room', perDay: 1, isLarge: true }),
  ...each('fixedCost', { subject: 'money', perPeriod: true, isLarge: true }),
  ...each('openingCost closingCost', { subject: 'money', isLarge: true }),
  ...each('holdingCost', { subject: 'money', perPeriod: true, perUnit: true }),
  ...each('orderCost shipmentCost handlingCost', { subject: 'money' }),
  ...each('unitCost inboundUnitCost replacementCost disposalCost unservedCost', {
    subject: 'money',
    perUnit: true,
  }),
  ...each('costPerUnitDistance', { subject: 'money', perUnit: true, perDistance: true }),
  ...each('truckCostPerDistance', { subject: 'money', perDistance: true }),
  ...each('leadTimeStdDev', { subject: 'time', follows: 'leadTimeDays' }),
  ...each('distance maxDistance decayDistance', { subject: 'distance' }),
  ...each('distancePerDay', { subject: 'distance', perDay: 1 }),
  ...each('decayRate', { perDay: 1, isRatio: true }),
  ...each('serviceLevel uniform correlation circuity transportWeight inventoryWeight', { isRatio: true }),
]);
const DURATION: Measure = { subject: 'time' };

export function measureOf(field: string): Measure {
  return MEASURES.get(field) ?? (field.endsWith('Days') ? DURATION : {});
}

/** The part of a unit that has a meaning for this measure. */
export function fitting(unit: Unit, { subject, perDay, perPeriod, isRatio }: Measure): Unit {
  const { per, span, scale, currency, distance, perDistance, pack, percent } = unit;
  const isMoney = subject === 'money';
  const isCount = subject === 'quantity' || subject === 'room';
  const fits: Unit = {
    per: perDay || perPeriod ? per : undefined,
    span: subject === 'time' ? span : undefined,
    scale: isMoney || isCount || subject === 'distance' ? scale : undefined,
    currency: isMoney ? currency : undefined,
    distance: subject === 'distance' ? distance : undefined,
    perDistance: isMoney ? perDistance : undefined,
    pack: isMoney || isCount ? pack : undefined,
    percent: isRatio ? percent : undefined,
  };
  return Object.fromEntries(Object.entries(fits).filter(([, value]) => value !== undefined));
}

/** The units that a scenario counts in. */
export interface Basis {
  distanceUnit: DistanceUnit;
  /** Each that some product has. */
  daysPerPeriod: number[];
  currency?: string;
}

export interface Conversion {
  factor: number;
  /** Such as "per week to per day". */
  steps: string[];
}

const KILOMETRES: Record<DistanceUnit, number> = { KM: 1, MI: 1.609344 };
const DISTANCE_NAMES = new Map([
  [1, 'km'],
  [1.609344, 'miles'],
  [0.001, 'metres'],
]);
/** A period of this many days is a year, perhaps of working days. */
const YEAR = { min: 240, max: 366 };

function timesInPeriod({ days }: TimeUnit, daysPerPeriod: number): number {
  const isYear = daysPerPeriod >= YEAR.min && daysPerPeriod <= YEAR.max;
  const times = (isYear && days > 1 ? 365 : daysPerPeriod) / days;
  return Math.abs(times - 1) < 0.03 ? 1 : times;
}

/** Or why the figure cannot be converted. */
export function conversionOf(unit: Unit, measure: Measure, basis: Basis): Conversion | string {
  const conversion: Conversion = { factor: 1, steps: [] };
  const step = (factor: number, description: string): void => {
    if (factor === 1) return;
    conversion.factor *= factor;
    conversion.steps.push(description);
  };
  const { per, span, scale, distance, perDistance } = unit;
  const own = KILOMETRES[basis.distanceUnit];
  if (scale)
    step(scale, scale === 1e3 ? 'from thousands' : scale === 1e6 ? 'from millions' : 'to single units');
  if (span) step(span.days, `from ${span.name}s to days`);
  if (per && measure.perDay) step(per.days ** -measure.perDay, `from per ${per.name} to per day`);
  if (per && measure.perPeriod) {
    const times = new Set(basis.daysPerPeriod.map((days) => timesInPeriod(per, days)));
    if (times.size > 1) return `is per ${per.name}, but the products have periods of different lengths`;
    step([...times][0], `from per ${per.name} to per period of ${basis.daysPerPeriod[0]} days`);
  }
  if (distance) step(distance / own, `from ${DISTANCE_NAMES.get(distance)} to ${DISTANCE_NAMES.get(own)}`);
  if (perDistance && !measure.perDistance) return 'is a price for a distance';
  if (perDistance)
    step(
      own / perDistance,
      `from a price by ${DISTANCE_NAMES.get(perDistance)} to one by ${DISTANCE_NAMES.get(own)}`,
    );
  if (unit.isReversed) step(-1, 'to degrees east or north');
  return conversion;
}
