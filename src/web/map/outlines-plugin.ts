/** At build time, thins Natural Earth's countries to what the first load can afford. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { quantize } from 'topojson-client';
import { presimplify, quantile, simplify } from 'topojson-simplify';
import type { Plugin } from 'vite';

const MODULE = 'virtual:outlines';
const SHARE_OF_POINTS_KEPT = 0.45;
const GRID = 2e4;

function thinOutlines(): object {
  const file = createRequire(import.meta.url).resolve('world-atlas/countries-50m.json');
  const world = JSON.parse(readFileSync(file, 'utf8'));
  delete world.objects.land;
  for (const country of world.objects.countries.geometries) delete country.properties;
  const weighted = presimplify(world);
  return quantize(simplify(weighted, quantile(weighted, SHARE_OF_POINTS_KEPT)), GRID);
}

export function outlinesPlugin(): Plugin {
  return {
    name: 'outlines',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load: (id) =>
      id === `\0${MODULE}`
        ? `export default JSON.parse(${JSON.stringify(JSON.stringify(thinOutlines()))});`
        : null,
  };
}
