import { greatCircleDistance } from '../../scenario/in-force/distance.js';
import { isRow, type Row } from '../../scenario/tables/rows.js';
import type { Part } from '../tables/reading.js';
import type { Point } from './gazetteer.js';

export const PLACE_TABLES = ['dcs', 'retailers', 'plants'] as const;
/** So many places show well enough where a network lies. */
const SAMPLE = 300;

export function kilometresBetween(a: Point, b: Point): number {
  return greatCircleDistance(a, b, 'KM');
}

export function distanceToNearest(point: Point, others: Point[]): number {
  return others.reduce((least, other) => Math.min(least, kilometresBetween(point, other)), Infinity);
}

export function isPoint(row: Row): row is Row & Point {
  return Number.isFinite(row.latitude) && Number.isFinite(row.longitude);
}

export function sampleOf<Item>(items: Item[]): Item[] {
  const stride = Math.ceil(items.length / SAMPLE);
  return items.filter((_, at) => at % stride === 0);
}

/** The rows of one table in documents that nobody has checked yet. */
export function rowsIn(documents: unknown[], table: string): Row[] {
  return documents.flatMap((document) =>
    isRow(document) && Array.isArray(document[table]) ? document[table].filter(isRow) : [],
  );
}

export function partsWithPlaces(parts: Part[]): Part[] {
  return parts.filter(({ table }) => PLACE_TABLES.some((each) => each === table));
}
