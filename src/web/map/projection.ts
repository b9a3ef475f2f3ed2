/** Places are projected once, onto a plane. Fitting, panning and zooming only scale and shift that plane. */
import { geoMercator, type GeoProjection } from 'd3-geo';
import type { Position } from '../api/network.js';
import type { Size } from '../ui/hooks.js';

export type Point = [x: number, y: number];
export type Box = [topLeft: Point, bottomRight: Point];

/** From the plane to the screen: scale by k, then shift. */
export interface View {
  k: number;
  x: number;
  y: number;
}

const PLANE_SCALE = 1000;
/** Mercator has no room for the poles. */
const FURTHEST_LATITUDE = 84;
/** About 12 km at the equator: what a lone place is shown with. */
const SMALLEST_SPAN = 2;
const MARGIN = 44;
const EARTH_RADIUS: Record<string, number> = { km: 6371, mi: 3959 };

/** Opposite the widest stretch without a place, so that a network across the date line stays in one piece. */
export function middleLongitude(positions: Position[]): number {
  const sorted = positions.map(({ longitude }) => longitude).sort((a, b) => a - b);
  let [widest, middle] = [-1, 0];
  sorted.forEach((longitude, index) => {
    const gap = (sorted[index + 1] ?? sorted[0] + 360) - longitude;
    if (gap > widest) [widest, middle] = [gap, longitude + gap / 2 - 180];
  });
  return middle;
}

export function projectionAround(longitude: number): GeoProjection {
  return geoMercator().rotate([-longitude, 0]).scale(PLANE_SCALE).translate([0, 0]).precision(0);
}

export function project(projection: GeoProjection, { longitude, latitude }: Position): Point {
  return projection([longitude, Math.max(-FURTHEST_LATITUDE, Math.min(FURTHEST_LATITUDE, latitude))])!;
}

export function fitView(points: Point[], { width, height }: Size): View {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x),
      Math.max(bottom, y),
    ];
  }
  const scaleFor = (room: number, span: number): number =>
    Math.max(1, room - 2 * MARGIN) / Math.max(span, SMALLEST_SPAN);
  const k = Math.min(scaleFor(width, right - left), scaleFor(height, bottom - top));
  return { k, x: (width - k * (left + right)) / 2, y: (height - k * (top + bottom)) / 2 };
}

export function compose(outer: View, inner: View): View {
  return { k: outer.k * inner.k, x: outer.k * inner.x + outer.x, y: outer.k * inner.y + outer.y };
}

export function onScreen({ k, x, y }: View, point: Point): Point {
  return [k * point[0] + x, k * point[1] + y];
}

/** The longest round distance that fits in so many pixels. Mercator's scale varies, so it holds at mid-height. */
export function scaleBar(
  view: View,
  { height }: Size,
  unit: string,
  most: number,
): { distance: number; pixels: number } {
  const stretch = Math.cosh((height / 2 - view.y) / view.k / PLANE_SCALE);
  const perPixel = EARTH_RADIUS[unit] / (stretch * PLANE_SCALE * view.k);
  const power = 10 ** Math.floor(Math.log10(most * perPixel));
  const distance = power * ([5, 2].find((step) => step * power <= most * perPixel) ?? 1);
  return { distance, pixels: distance / perPixel };
}
