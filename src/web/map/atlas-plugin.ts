/** At build time, thins Natural Earth's countries and the gazetteer's towns to what a map can afford. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { quantize } from 'topojson-client';
import { presimplify, quantile, simplify } from 'topojson-simplify';
import type { Plugin } from 'vite';
import { allTowns } from '../../files/places/gazetteer.js';

const SHARE_OF_POINTS_KEPT = 0.45;
const GRID = 2e4;
const SMALLEST_TOWN = 75_000;

function thinOutlines(): object {
  const file = createRequire(import.meta.url).resolve('world-atlas/countries-50m.json');
  const world = JSON.parse(readFileSync(file, 'utf8'));
  delete world.objects.land;
  for (const country of world.objects.countries.geometries) delete country.properties;
  const weighted = presimplify(world);
  return quantize(simplify(weighted, quantile(weighted, SHARE_OF_POINTS_KEPT)), GRID);
}

function largeTowns(): object {
  const towns = [];
  for (const town of allTowns()) if (town.population >= SMALLEST_TOWN && !town.isQuarter) towns.push(town);
  const rounded = (degrees: number): number => Number(degrees.toFixed(2));
  return towns
    .sort((a, b) => b.population - a.population)
    .map(({ name, longitude, latitude }) => [name, rounded(longitude), rounded(latitude)]);
}

const MODULES = new Map([
  ['\0virtual:outlines', thinOutlines],
  ['\0virtual:towns', largeTowns],
]);

export function atlasPlugin(): Plugin {
  // The page and the report share them.
  const made = new Map<string, string>();
  return {
    name: 'atlas',
    sharedDuringBuild: true,
    resolveId: (id) => (MODULES.has(`\0${id}`) ? `\0${id}` : null),
    load(id) {
      const make = MODULES.get(id);
      if (make && !made.has(id))
        made.set(id, `export default JSON.parse(${JSON.stringify(JSON.stringify(make()))});`);
      return made.get(id);
    },
  };
}
