import { useQuery } from '@tanstack/react-query';
import { geoArea, type GeoContext, geoPath } from 'd3-geo';
import { feature } from 'topojson-client';
import { IMMUTABLE } from '../api/hooks.js';
import { type Box, projectionAround } from './projection.js';

/** A country or an island on the plane. Its box lets the map skip it while it is out of sight. */
export interface Landmass {
  path: Path2D;
  box: Box;
}

async function loadLand(longitude: number): Promise<Landmass[]> {
  const { default: world } = await import('virtual:outlines');
  const projection = projectionAround(longitude);
  return (
    feature(world, world.objects.countries)
      .features.flatMap(({ geometry }) => {
        if (geometry.type === 'MultiPolygon') return geometry.coordinates;
        return geometry.type === 'Polygon' ? [geometry.coordinates] : [];
      })
      .map((coordinates) => ({ type: 'Polygon' as const, coordinates }))
      // Thinning can turn a small island inside out, and it would then cover the globe.
      .filter((shape) => geoArea(shape) < Math.PI)
      .map((shape) => {
        const path = new Path2D();
        geoPath(projection, path as unknown as GeoContext)(shape);
        return { path, box: geoPath(projection).bounds(shape) };
      })
  );
}

/** Undefined until the outlines have arrived. The network is drawn without waiting for them. */
export function useLand(longitude: number): Landmass[] | undefined {
  return useQuery({
    queryKey: ['land', longitude],
    queryFn: () => loadLand(longitude),
    structuralSharing: false,
    ...IMMUTABLE,
  }).data;
}
