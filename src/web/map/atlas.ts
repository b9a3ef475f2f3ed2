/** What lies behind a network on every map: the land, and the larger towns. */
import { geoArea } from 'd3-geo';
import { feature } from 'topojson-client';
import { type Point, project, projectionAround } from './projection.js';

export interface Town {
  name: string;
  point: Point;
}

/** Each country or island. */
export async function loadShapes(): Promise<GeoJSON.Polygon[]> {
  const { default: world } = await import('virtual:outlines');
  return (
    feature(world, world.objects.countries)
      .features.flatMap(({ geometry }) => {
        if (geometry.type === 'MultiPolygon') return geometry.coordinates;
        return geometry.type === 'Polygon' ? [geometry.coordinates] : [];
      })
      .map((coordinates) => ({ type: 'Polygon' as const, coordinates }))
      // Thinning can turn a small island inside out, and it would then cover the globe.
      .filter((shape) => geoArea(shape) < Math.PI)
  );
}

/** The largest first, on the plane around that longitude. */
export async function loadTowns(middle: number): Promise<Town[]> {
  const { default: towns } = await import('virtual:towns');
  const projection = projectionAround(middle);
  return towns.map(([name, longitude, latitude]) => ({
    name,
    point: project(projection, { longitude, latitude }),
  }));
}
