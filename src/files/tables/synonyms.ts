/** What other systems call our tables and columns. Names are simplified, and the earlier of two wins. */
import { fieldsOf, TABLE_NAMES } from '../../scenario/tables.js';
import { simplify } from '../cells/text.js';

const words = (list: string): string[] => list.split(' ');

const CODE_SUFFIXES = words('code id no nr num number key');
const NOUNS = {
  product: words('product sku item article material artikel produkt produit'),
  dc: words('dc distributioncentre distributioncenter warehouse depot facility lager'),
  retailer: words('retailer store shop customer outlet shipto market filiale kunde'),
};
type Noun = keyof typeof NOUNS;

function codeNames(noun: Noun): string[] {
  return NOUNS[noun].flatMap((name) => [...CODE_SUFFIXES.map((suffix) => name + suffix), name]);
}

/** The names of `code` and `name` in the table that defines the noun. */
export function identityNames(noun: Noun): { code: string[]; name: string[] } {
  const named = NOUNS[noun].flatMap((name) => [`${name}name`, `${name}description`]);
  return { code: [...codeNames(noun), 'id', 'key'], name: [...named, 'description', 'label'] };
}

const pairEnd = (letter: string, number: number): string[] =>
  words('retailer store').flatMap((noun) => [noun + letter, noun + number]);

export const FIELD_SYNONYMS: Record<string, string[]> = {
  product: codeNames('product'),
  dc: [...codeNames('dc'), ...words('fromdc origin from source')],
  retailer: [...codeNames('retailer'), ...words('toretailer destination to')],
  latitude: words('lat breitengrad'),
  longitude: words('lng lon long langengrad'),
  mean: words(
    'meandemand meandailydemand dailymean demandmean average avg averagedemand avgdemand averagedailydemand avgdailydemand dailydemand demandperday unitsperday qtyperday demand mu',
  ),
  stdDev: words(
    'standarddeviation stdev std sd sigma stddeviation demandstddev demandstd demandsd stddevdemand dailystddev',
  ),
  fixedCost: words('fixedcosts fixed annualfixedcost fixkosten'),
  capacity: words('cap maxcapacity storagecapacity kapazitat'),
  holdingCost: words('holdingcosts carryingcost'),
  serviceLevel: words('cycleservicelevel csl'),
  safetyFactor: words('z zscore'),
  shelfLifeDays: words('shelflife'),
  orderCost: words('orderingcost costperorder'),
  shipmentCost: words('costpershipment'),
  leadTimeDays: words('leadtime meanleadtime'),
  leadTimeStdDev: words('leadtimestandarddeviation leadtimestdev leadtimestd leadtimesd'),
  unitCost: words('costperunit transportcost freightcost cost'),
  transitDays: words('transittime transittimedays transit'),
  inboundTransitDays: words('inboundtransit inboundtransittime'),
  uniform: words('uniformcorrelation correlation rho'),
  a: [...pairEnd('a', 1), 'from'],
  b: [...pairEnd('b', 2), 'to'],
  correlation: words('corr rho'),
  date: words(
    'day week month period salesdate saledate orderdate invoicedate postingdate deliverydate transactiondate weekending weekstarting weekstart weekend weekof yearmonth yearweek calendarday calendarweek calendarmonth isoweek billingdate documentdate shipdate datum woche kw monat timestamp datetime time ds',
  ),
  year: words('calendaryear jahr'),
  quantity: words(
    'qty units unitssold quantitysold qtysold salesqty salesquantity salesunits volume totalvolume demand sold sales dailysales weeklysales monthlysales menge amount value',
  ),
};

const plurals = (noun: Noun): string[] => NOUNS[noun].flatMap((name) => [`${name}s`, name]);

export const TABLE_SYNONYMS = {
  settings: words('settings setting scenario'),
  products: plurals('product'),
  dcs: [...plurals('dc'), 'facilities'],
  retailers: plurals('retailer'),
  demand: words('demand demands'),
  supply: words('supply supplies'),
  lanes: words('lanes lane routes'),
  correlations: words('correlations correlation'),
  pairs: words('pairs correlationpairs correlationspairs'),
};

export function tableNamed(title: string): keyof typeof TABLE_SYNONYMS | undefined {
  const name = simplify(title).replace(/^covariances?$/, 'correlations');
  const tables = Object.keys(TABLE_SYNONYMS) as (keyof typeof TABLE_SYNONYMS)[];
  return tables.find((table) => TABLE_SYNONYMS[table].includes(name));
}

const KNOWN_HEADERS = new Set([
  ...TABLE_NAMES.flatMap((table) => fieldsOf(table).map(([name]) => simplify(name))),
  ...Object.keys(FIELD_SYNONYMS).map(simplify),
  ...Object.values(FIELD_SYNONYMS).flat(),
]);

export function isKnownHeader(text: string): boolean {
  return !/[,;|\t]/.test(text.trim()) && KNOWN_HEADERS.has(simplify(text));
}
