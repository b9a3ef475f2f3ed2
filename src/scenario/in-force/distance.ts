import type { DistanceUnit, Place } from '../types.js';

const EARTH_RADIUS: Record<DistanceUnit, number> = { KM: 6371.0088, MI: 3958.7613 };
const RADIANS = Math.PI / 180;

/** By the haversine formula. NaN where either place lacks a coordinate. */
export function greatCircleDistance(
  from: Omit<Place, 'code'>,
  to: Omit<Place, 'code'>,
  unit: DistanceUnit,
): number {
  const fromLatitude = (from.latitude ?? NaN) * RADIANS;
  const toLatitude = (to.latitude ?? NaN) * RADIANS;
  const north = Math.sin((toLatitude - fromLatitude) / 2);
  const east = Math.sin((((to.longitude ?? NaN) - (from.longitude ?? NaN)) * RADIANS) / 2);
  const haversine = north * north + Math.cos(fromLatitude) * Math.cos(toLatitude) * east * east;
  return 2 * EARTH_RADIUS[unit] * Math.asin(Math.sqrt(Math.min(1, haversine)));
}
