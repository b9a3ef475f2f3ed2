/** Gives coordinates to the places that have only an address. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import type { Report } from '../report.js';
import { locate } from '../sheet.js';
import type { Part } from '../tables/reading.js';
import type { Address } from './address.js';
import { candidatesFor, namesToLookUp } from './candidates.js';
import { chooseTown, obviousTown } from './choose.js';
import { Gazetteer, type Point, type Town } from './gazetteer.js';
import { isPoint, partsWithPlaces, PLACE_TABLES, rowsIn, sampleOf } from './nearness.js';

interface Unplaced {
  part: Part;
  row: Row;
  address: Address;
}

const LISTED = 8;
const NOUNS: Record<string, string> = { dcs: 'DC', retailers: 'retailer', plants: 'plant' };

const isNowhere = ({ latitude, longitude }: Row): boolean => latitude === 0 && longitude === 0;

function unplacedIn(part: Part, parts: Part[], documents: unknown[]): Unplaced[] {
  if (!part.addresses) return [];
  const others = parts
    .filter((other) => other !== part && other.table === part.table)
    .flatMap(({ rows }) => rows);
  const placed = new Set(
    [...rowsIn(documents, part.table), ...others].filter(isPoint).map(({ code }) => code),
  );
  return part.rows.flatMap((row, at) => {
    const address = part.addresses![at];
    // A sheet without columns for coordinates leaves alone those that are given elsewhere.
    const lacks =
      row.latitude === undefined
        ? !placed.has(row.code)
        : (row.latitude ?? row.longitude ?? null) === null || isNowhere(row);
    return lacks && (address.city || address.line || address.postalCode) ? { part, row, address } : [];
  });
}

/** The documents are those that the parts will be laid over. */
export function placeByAddress(allParts: Part[], documents: unknown[], report: Report): void {
  const parts = partsWithPlaces(allParts);
  const unplaced = parts.flatMap((part) => unplacedIn(part, parts, documents));
  if (unplaced.length === 0) return;
  const gazetteer = new Gazetteer(unplaced.flatMap(({ address }) => namesToLookUp(address)));
  const keyOf = ({ at: _, ...cells }: Address): string => Object.values(cells).join('\n');
  const candidates = new Map<string, Town[] | string>();
  for (const { address } of unplaced) {
    if (!candidates.has(keyOf(address))) candidates.set(keyOf(address), candidatesFor(address, gazetteer));
  }

  // Plants may lie anywhere, so they do not show where the network is.
  const network = [
    ...PLACE_TABLES.slice(0, 2).flatMap((table) => rowsIn(documents, table)),
    ...parts.flatMap(({ table, rows }) => (table === 'plants' ? [] : rows)),
  ];
  const anchors: Point[] = sampleOf([
    ...network.filter(isPoint).filter((row) => !isNowhere(row)),
    ...new Set(
      [...candidates.values()].flatMap((towns) =>
        typeof towns === 'string' ? [] : (obviousTown(towns) ?? []),
      ),
    ),
  ]);
  const choices = new Map(
    [...candidates].map(([key, towns]) => [
      key,
      typeof towns === 'string'
        ? undefined
        : chooseTown(
            towns,
            anchors.filter((anchor) => anchor !== towns[0]),
          ),
    ]),
  );

  // Listed lanes can do without coordinates, and the scenario's check knows where they cannot.
  const mayDoWithout =
    rowsIn(documents, 'lanes').length > 0 ||
    allParts.some(({ table, rows }) => table === 'lanes' && rows.length > 0);
  for (const part of parts) {
    let count = 0;
    const settled = new Set<string>();
    for (const { row, address } of unplaced.filter((each) => each.part === part)) {
      const [towns, town] = [candidates.get(keyOf(address))!, choices.get(keyOf(address))];
      if (town) {
        Object.assign(row, { latitude: town.latitude, longitude: town.longitude });
        count++;
        if (towns.length > 1) settled.add(gazetteer.describe(town));
        continue;
      }
      const message =
        typeof towns === 'string'
          ? `${towns} Check the spelling, or give a town nearby or coordinates.`
          : ambiguity(address, towns, gazetteer);
      if (mayDoWithout || (!address.city && typeof towns === 'string')) report.warn(address.at, message);
      else {
        report.fail(address.at, message);
        Object.assign(row, { latitude: NaN, longitude: NaN });
      }
    }
    if (count === 0) continue;
    const shared = settled.size > 0 ? ` Where towns share a name, took ${listed([...settled])}.` : '';
    report.warn(
      locate(part.sheet),
      `Placed ${countOf(count, NOUNS[part.table])} by town or postal code, with data from GeoNames.${shared}`,
    );
  }
}

function listed(texts: string[]): string {
  return [
    ...texts.slice(0, LISTED),
    ...(texts.length > LISTED ? [`and ${texts.length - LISTED} more`] : []),
  ].join('; ');
}

function ambiguity({ city, line }: Address, towns: Town[], gazetteer: Gazetteer): string {
  const choices = towns.map(
    (town) => `${gazetteer.describe(town)} (${town.latitude.toFixed(2)}, ${town.longitude.toFixed(2)})`,
  );
  return `${quote(city || line)} could be ${countOf(towns.length, 'place')}: ${listed(choices)}. Give its region and country, or its coordinates.`;
}
