/** The world's towns, regions and countries by name, from the files that scripts/build-gazetteer.js writes. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { packagePath } from '../../system/paths.js';
import { nameKey } from './names.js';

export interface Point {
  latitude: number;
  longitude: number;
}

export interface Town extends Point {
  name: string;
  /** As in ISO 3166-1. */
  country: string;
  /** GeoNames' codes, such as US.IL, and that of the district in it. */
  region: string;
  district?: string;
  population: number;
  /** It was found by another name than its own. */
  isAlias?: boolean;
  /** It is a part of another town. */
  isQuarter?: boolean;
}

interface Areas {
  countries: Record<string, string>;
  regions: Record<string, { name: string; keys: string[] }>;
  zipCodes: Record<string, [city: string, state: string, latitude: number, longitude: number]>;
}

function read(name: string): string {
  return gunzipSync(readFileSync(packagePath('dist', 'gazetteer', name))).toString();
}

export function* allTowns(): Generator<Town> {
  for (const line of read('towns.tsv.gz').split('\n')) yield townOf(line, false);
}

/** It is large, so an import keeps only the towns that it asks for, and only while it runs. */
export class Gazetteer {
  private readonly areas = JSON.parse(read('areas.json.gz')) as Areas;
  private readonly regionsByKey = new Map<string, string[]>();
  private readonly towns: Map<string, Town[]>;

  constructor(names: string[]) {
    for (const [code, { keys }] of Object.entries(this.areas.regions)) {
      for (const key of keys) this.regionsByKey.set(key, [...(this.regionsByKey.get(key) ?? []), code]);
    }
    this.towns = new Map(names.map((name) => [nameKey(name), []]));
    this.towns.delete('');
    for (const line of read('towns.tsv.gz').split('\n')) {
      line.split('\t', 2).forEach((keys, column) => {
        for (const key of keys.split('|')) this.towns.get(key)?.push(townOf(line, column === 1));
      });
    }
  }

  /** The name must be one of those that it was made with. */
  townsNamed(name: string): Town[] {
    return this.towns.get(nameKey(name)) ?? [];
  }

  countryNamed(name: string): string | undefined {
    const key = nameKey(name);
    return Object.hasOwn(this.areas.countries, key) ? this.areas.countries[key] : undefined;
  }

  regionsNamed(name: string): string[] {
    return this.regionsByKey.get(nameKey(name)) ?? [];
  }

  /** Of the United States. A spreadsheet may have stripped its zeros. */
  zipCode(text: string): Town | undefined {
    const code = /^(\d{3,5})(-\d{4})?$/.exec(text)?.[1].padStart(5, '0');
    if (!code || !this.areas.zipCodes[code]) return undefined;
    const [name, state, latitude, longitude] = this.areas.zipCodes[code];
    return { name, latitude, longitude, country: 'US', region: `US.${state}`, population: 0 };
  }

  describe({ name, region, country }: Town): string {
    return [name, this.areas.regions[region]?.name ?? [], country].flat().join(', ');
  }
}

function townOf(line: string, isAlias: boolean): Town {
  const [, , name, latitude, longitude, country, region, district, population, quarter] = line.split('\t');
  return {
    name,
    latitude: Number(latitude),
    longitude: Number(longitude),
    country,
    region: `${country}.${region}`,
    district,
    population: Number(population),
    isAlias,
    isQuarter: quarter !== '',
  };
}
