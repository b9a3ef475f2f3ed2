/** New DCs that copy one of the scenario's. */
import { dcsInForce } from '../../scenario/in-force/defaults.js';
import type { Dc, Scenario } from '../../scenario/types.js';
import type { Candidates, Town } from './types.js';

/** What belongs to one building, and not to its kind. */
const OWN_FIELDS: string[] = ['code', 'name', 'latitude', 'longitude', 'site', 'status', 'existing'];
const LONGEST_STEM = 40;

/** The one with the median fixed cost. A DC that is yet to be opened is the better guide to what a new one costs. */
export function typicalDc(scenario: Scenario): Dc | undefined {
  const all = dcsInForce(scenario);
  const allowed = all.filter(({ status }) => status !== 'CLOSED');
  const peers = [allowed.filter(({ existing }) => !existing), allowed, all].find(({ length }) => length > 0);
  const median = peers?.toSorted((a, b) => a.fixedCost - b.fixedCost)[peers.length >> 1];
  return scenario.dcs.find(({ code }) => code === median?.code);
}

export function copiesAt(
  towns: Town[],
  scenario: Scenario,
  like: Dc | undefined,
  fixedCost?: number,
): Required<Omit<Candidates, 'lanes'>> {
  const figures = Object.fromEntries(
    Object.entries(like ?? {}).filter(([field]) => !OWN_FIELDS.includes(field)),
  );
  if (fixedCost !== undefined) figures.fixedCost = fixedCost;
  const taken = new Set(scenario.dcs.flatMap(({ code, site }) => [code, site ?? code]));
  const dcs = towns.map(({ name, latitude, longitude }) => ({
    code: freshCode(name, taken),
    name,
    latitude,
    longitude,
    ...figures,
  }));
  function copied<Row extends { dc: string }>(table: Row[] = []): Row[] {
    const rows = table.filter(({ dc }) => dc === like?.code);
    return dcs.flatMap(({ code }) => rows.map((row) => ({ ...row, dc: code })));
  }
  return { dcs, zones: copied(scenario.zones), supply: copied(scenario.supply) };
}

function freshCode(town: string, taken: Set<string>): string {
  const words = town
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toUpperCase()
    .slice(0, LONGEST_STEM)
    .match(/[\p{L}\p{N}]+/gu);
  const stem = ['NEW', ...(words ?? [])].join('-');
  let code = stem;
  for (let n = 2; taken.has(code); n++) code = `${stem}-${n}`;
  taken.add(code);
  return code;
}
