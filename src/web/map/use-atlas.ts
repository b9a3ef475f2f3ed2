/** Each is undefined until it has arrived. The network is drawn without waiting for them. */
import { useQuery } from '@tanstack/react-query';
import { type GeoContext, geoPath } from 'd3-geo';
import { IMMUTABLE } from '../api/hooks.js';
import { loadShapes, loadTowns, type Town } from './atlas.js';
import type { Landmass } from './draw.js';
import { projectionAround } from './projection.js';

const KEPT_WHOLE = { structuralSharing: false, ...IMMUTABLE };

async function loadLand(longitude: number): Promise<Landmass[]> {
  const projection = projectionAround(longitude);
  return (await loadShapes()).map((shape) => {
    const path = new Path2D();
    geoPath(projection, path as unknown as GeoContext)(shape);
    return { path, box: geoPath(projection).bounds(shape) };
  });
}

export function useLand(longitude: number): Landmass[] | undefined {
  return useQuery({ queryKey: ['land', longitude], queryFn: () => loadLand(longitude), ...KEPT_WHOLE }).data;
}

export function useTowns(longitude: number): Town[] | undefined {
  return useQuery({ queryKey: ['towns', longitude], queryFn: () => loadTowns(longitude), ...KEPT_WHOLE })
    .data;
}
