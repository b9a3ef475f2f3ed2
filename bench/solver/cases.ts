/** A case is plain data that says how to make a scenario, so that only the process that solves it holds it. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { readJson } from '../../src/files/formats/json.js';
import { checkScenario } from '../../src/scenario/check.js';
import type { Product, Scenario, Settings } from '../../src/scenario/types.js';
import { withCapacity } from '../generate/capacity.js';
import { generateScenario } from '../generate/generate-scenario.js';
import { nameOf, type ScenarioSpec } from '../generate/spec.js';
import { readText } from './read-text.js';

const OPTIMA_FILE = 'optima.json';

export interface Reference {
  bestKnown: number;
  lowerBound: number;
  openDcs?: number;
}

export interface Case {
  name: string;
  source: { file: string } | { spec: ScenarioSpec };
  setOnProducts?: Partial<Product>;
  /** Laid over the scenario's. */
  settings?: Settings;
  /** Replaces every DC's. */
  capacity?: number;
  reference?: Reference;
}

type Optimum = Reference & Pick<Case, 'setOnProducts'> & { file: string };

export function generatedCase(spec: ScenarioSpec): Case {
  return { name: nameOf(spec), source: { spec } };
}

/** The JSON scenarios of a folder, or one file. Each gives a case for each of its entries in optima.json, or else one. */
export function casesAt(path: string): Case[] {
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const optima = optimaIn(folder);
  const files = isFolder
    ? new Set([...optima.map(({ file }) => file), ...scenarioFilesIn(folder)])
    : [basename(path)];
  return [...files].flatMap((file): Case[] => {
    const plain = { name: basename(file, '.json'), source: { file: join(folder, file) } };
    const known = optima.filter((optimum) => optimum.file === file);
    if (known.length === 0) return [plain];
    return known.map(({ setOnProducts, bestKnown, lowerBound, openDcs }) => ({
      ...plain,
      name: setOnProducts ? `${plain.name} (${Object.values(setOnProducts).join(', ')})` : plain.name,
      setOnProducts,
      reference: { bestKnown, lowerBound, openDcs },
    }));
  });
}

function scenarioFilesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.json') && file !== OPTIMA_FILE)
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}

/** A reference that lacked a figure would pass every check, so it is refused. */
function optimaIn(folder: string): Optimum[] {
  const path = join(folder, OPTIMA_FILE);
  if (!existsSync(path)) return [];
  const entries: unknown = readJson(readText(path), path);
  if (!Array.isArray(entries)) throw new Error(`${path} must hold a list.`);
  for (const [index, entry] of entries.entries()) {
    if (
      typeof entry?.file === 'string' &&
      Number.isFinite(entry.bestKnown) &&
      Number.isFinite(entry.lowerBound)
    )
      continue;
    throw new Error(`Entry ${index + 1} of ${path} needs a file, and numbers for bestKnown and lowerBound.`);
  }
  return entries;
}

export function scenarioOf({ source, setOnProducts, settings, capacity }: Case): Scenario {
  let scenario = checkScenario(
    'spec' in source ? generateScenario(source.spec) : readJson(readText(source.file), source.file),
  );
  if (setOnProducts || settings) {
    const products = scenario.products.map((product) => ({ ...product, ...setOnProducts }));
    scenario = checkScenario({ ...scenario, products, settings: { ...scenario.settings, ...settings } });
  }
  return capacity === undefined ? scenario : withCapacity(scenario, capacity);
}
