/** The towns that an address could mean, by what its own cells say. */
import { quote } from '../../scenario/messages/problems.js';
import type { Address } from './address.js';
import { kilometresBetween } from './nearness.js';
import type { Gazetteer, Town } from './gazetteer.js';
import { nameKey, shortName } from './names.js';

/** Two entries of one name that lie this close are a town and its centre. */
const SAME_PLACE_KM = 12;
const ZIP_REACH_KM = 60;
const POSTAL_CODE =
  /\b(?:[A-Z]{1,2}-)?\d[\d -]{2,8}\d(?: ?[A-Z]{2}\b)?|\b[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}\b|\b[A-Z]\d[A-Z] ?\d[A-Z]\d\b|\bcedex\b.*|\s\d{1,2}(?:e|er|ème)?$/gi;

/** "Chicago, IL 60601" has the parts "Chicago" and "IL". */
function partsOf({ city, line }: Address): string[] {
  return (city || line)
    .replace(POSTAL_CODE, (code) => (/\d ?[a-z]{2}$/.test(code) ? code.slice(-2) : ' '))
    .split(/[,;\n]|\s(?=\(?[A-Z]{2}\)?\s*$)/)
    .map((part) => part.trim())
    .filter((part) => part !== '');
}

/** The name as it stands, and then without what may be a river or a quarter: "Hamburg-Altona". */
function spellingsOf(name: string): string[] {
  const spelt = name.replace(/\ba\. ?M\.?$|\/ ?M(ain|\.)?$/, ' am Main').replace(/\ba\. ?d\. ?/, 'an der ');
  return [...new Set([name, spelt, shortName(name), name.replace(/ ?-.*/, '')])];
}

export function namesToLookUp(address: Address): string[] {
  return [address.city, ...partsOf(address)].flatMap(spellingsOf);
}

/** The largest first. A text says why there is none. */
export function candidatesFor(address: Address, gazetteer: Gazetteer): Town[] | string {
  const parts = partsOf(address);
  let { region, country: countryName } = address;
  const isArea = (part: string): boolean => gazetteer.regionsNamed(part).length > 0;
  const hasTownBefore = (): boolean =>
    parts.slice(0, -1).some((part) => gazetteer.townsNamed(part).length > 0);
  const last = (): string => parts[parts.length - 1];
  if (
    parts.length > 1 &&
    gazetteer.countryNamed(last()) &&
    !(isArea(last()) && parts.length === 2) &&
    !(last().length === 2 && isArea(last()))
  )
    countryName ||= parts.pop()!;
  if (parts.length > 1 && isArea(last()) && (address.city || hasTownBefore() || last().length === 2))
    region ||= parts.pop()!;
  const name = (address.city ? parts[0] : last()) ?? '';
  const country = gazetteer.countryNamed(countryName);
  if (countryName && !country)
    return `The country ${quote(countryName)} is not known. Write its ISO code, such as DE.`;

  const regions = gazetteer.regionsNamed(region).filter((code) => !country || code.startsWith(`${country}.`));
  const inCountry = (town: Town): boolean => !country || town.country === country;
  const spellings = [...(parts.length === 1 && address.city ? [address.city] : []), ...spellingsOf(name)];
  const named =
    spellings
      .map((spelling) => gazetteer.townsNamed(spelling).filter(inCountry))
      .find((towns) => towns.length > 0) ?? [];
  const isInside = (town: Town): boolean =>
    regions.includes(town.region) ||
    (region !== '' && nameKey(town.district ?? '') === nameKey(region)) ||
    (!country && town.country === gazetteer.countryNamed(region));
  // A region that no country of these towns has is one of the company's own, such as North.
  const isBinding = named.some(
    (town) => isInside(town) || regions.some((code) => code.startsWith(`${town.country}.`)),
  );
  const towns = distinct(isBinding ? named.filter(isInside) : named);

  const zip = gazetteer.zipCode(
    address.postalCode || (/\b\d{5}(-\d{4})?\b(?!.*\d)/.exec(address.city || address.line)?.[0] ?? ''),
  );
  if (zip && inCountry(zip)) {
    const agrees =
      nameKey(zip.name) === nameKey(name) ||
      towns.some((town) => kilometresBetween(town, zip) < ZIP_REACH_KM);
    const isAmerican = country === 'US' || regions.includes(zip.region);
    if (agrees || (towns.length === 0 && isAmerican)) return [zip];
  }
  if (towns.length > 0) return towns;
  if (name === '') return 'A postal code alone places a row only with the country US, or its state.';
  const where = [isBinding ? region : '', countryName].filter(Boolean).join(', ');
  const elsewhere = distinct(named)
    .slice(0, 3)
    .map((town) => gazetteer.describe(town));
  return `No town ${quote(name)} is known${where && ` in ${where}`}.${elsewhere.length > 0 ? ` There is ${elsewhere.join('; ')}.` : ''}`;
}

/** Quarters and former names count only where they are not dwarfed by a town that is really called so. */
function distinct(towns: Town[]): Town[] {
  const sorted = towns.toSorted((a, b) => b.population - a.population);
  const largest = sorted.find(({ isAlias, isQuarter }) => !isAlias && !isQuarter)?.population ?? 0;
  return sorted
    .filter(
      ({ isAlias, isQuarter, population }) =>
        !(isAlias || isQuarter) || population >= largest / (isQuarter ? 1 : 3),
    )
    .filter(
      (town, at, all) => !all.slice(0, at).some((larger) => kilometresBetween(town, larger) < SAME_PLACE_KM),
    );
}
