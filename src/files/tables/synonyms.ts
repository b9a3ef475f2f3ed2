/** What other systems call our tables and columns. Names are simplified, and the earlier of two wins. */
import { fieldsOf, TABLE_NAMES } from '../../scenario/tables/description.js';
import { simplify } from '../cells/text.js';

const words = (list: string): string[] => list.split(' ');

const CODE_SUFFIXES = words('code id no nr num number key nummer');
const NOUNS = {
  product: words(
    'product sku item article material artikel produkt produit producto articulo prodotto articolo produto',
  ),
  dc: words(
    'dc distributioncentre distributioncenter warehouse depot facility lager entrepot almacen magazzino magazijn verteilzentrum',
  ),
  retailer: words(
    'retailer store shop customer outlet shipto market filiale kunde branch magasin tienda negozio winkel loja client cliente klant markt',
  ),
  plant: words('plant factory supplier vendor werk usine'),
};
type Noun = keyof typeof NOUNS;

export function codeNames(noun: Noun): string[] {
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
  // A supplier beside the figures of supply is more often a remark than the code of a plant.
  plant: words('plantcode plantid factory werk fromplant sourceplant supplyingplant'),
  currentDc: NOUNS.dc
    .flatMap((name) =>
      words('current existing todays serving').flatMap((word) => [
        word + name,
        `${word}${name}code`,
        `${word}${name}id`,
      ]),
    )
    .concat(words('servedby servedfrom dctoday')),
  zone: words('temperaturezone storagezone tempzone temperatureclass temperaturzone'),
  unitSpace: words('spaceperunit unitvolume volumeperunit palletsperunit palletspercase unitcube'),
  unservedCost: words('unservedcosts lostsalecost lostsalescost penaltycost unmetdemandcost'),
  throughput: words('maxthroughput dailythroughput throughputcapacity throughputlimit durchsatz'),
  handlingCost: words('handlingcosts handling handlingcostperpallet'),
  existing: words('isexisting exists opentoday currentlyopen'),
  openingCost: words('openingcosts startupcost'),
  closingCost: words('closingcosts closurecost exitcost'),
  distance: words(
    'roaddistance drivingdistance entfernung dist road driving route strecke distanz distancia distanza afstand',
  ),
  horizonPeriods: words('horizon planninghorizon'),
  truckCapacity: words('vehiclecapacity trucksize'),
  truckCostPerDistance: words('truckrate truckcost vehiclecostperdistance'),
  currency: words('wahrung'),
  latitude: words('lat breitengrad breite geobreite latitud latitudine breedtegraad gpslat geolat'),
  longitude: words(
    'lng lon long langengrad geolange longitud longitudine lengtegraad gpslon gpslng gpslong geolon',
  ),
  coordinates: words(
    'coords coordinate latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude gps gpscoordinates gpsposition geo geolocation geocoordinates geopoint geometry wkt koordinaten geokoordinaten coordonnees coordonneesgps coordenadas coordinaten position',
  ),
  city: words(
    'town cityname citytown towncity storecity ort stadt ville commune ciudad localidad municipio poblacion citta comune localita plaats stad woonplaats cidade miasto municipality locality place standort location 城市',
  ),
  region: words(
    'state province stateprovince stateregion statecode provincestate bundesland kanton canton provincia regione estado provincie wojewodztwo county 省',
  ),
  country: words(
    'countrycode countryname countryiso countryregion nation land staat pays pais paese nazione kraj 国家',
  ),
  postalCode: words('postcode zip zipcode postal plz postleitzahl codepostal codigopostal'),
  address: words('fulladdress adresse anschrift direccion indirizzo adres'),
  mean: words(
    'meandemand meandailydemand dailymean demandmean average avg averagedemand avgdemand averagedailydemand avgdailydemand dailydemand demandperday unitsperday qtyperday demand mu bedarf nachfrage mittelwert demande moyenne demanda media domanda vraag gemiddelde meansales averagesales avgsales',
  ),
  stdDev: words(
    'standarddeviation stdev std sd sigma stddeviation demandstddev demandstd demandsd stddevdemand dailystddev standardabweichung stdabw ecarttype desviacionestandar desviaciontipica deviazionestandard standaardafwijking',
  ),
  fixedCost: words(
    'fixedcosts fixed annualfixedcost fixkosten rent coutfixe coutsfixes costefijo costesfijos costofijo costifissi vastekosten',
  ),
  capacity: words('cap maxcapacity storagecapacity kapazitat capacite capacidad capacita capaciteit'),
  holdingCost: words(
    'holdingcosts carryingcost lagerkosten lagerhaltungskosten coutdestockage coutdepossession costedealmacenamiento',
  ),
  decayRate: words('decay spoilage spoilagerate'),
  serviceLevel: words('cycleservicelevel csl'),
  safetyFactor: words('z zscore'),
  shelfLifeDays: words('shelflife haltbarkeit dureedevie dureedeconservation vidautil houdbaarheid'),
  orderCost: words('orderingcost costperorder ordercosts bestellkosten coutdecommande costedepedido'),
  shipmentCost: words('costpershipment'),
  leadTimeDays: words(
    'leadtime meanleadtime lieferzeit wiederbeschaffungszeit planlieferzeit delai delaidelivraison delaidapprovisionnement plazodeentrega tiempodeentrega tempodiconsegna levertijd prazodeentrega',
  ),
  leadTimeStdDev: words('leadtimestandarddeviation leadtimestdev leadtimestd leadtimesd'),
  unitCost: words(
    'costperunit transportcost freightcost cost freight freightrate frachtkosten transportkosten',
  ),
  transitDays: words(
    'transittime transittimedays transit traveltime drivingtime laufzeit fahrzeit transportzeit',
  ),
  inboundTransitDays: words('inboundtransit inboundtransittime'),
  uniform: words('uniformcorrelation correlation rho'),
  a: [...pairEnd('a', 1), 'from'],
  b: [...pairEnd('b', 2), 'to'],
  correlation: words('corr rho'),
  date: words(
    'day week month period salesdate saledate orderdate invoicedate postingdate deliverydate transactiondate weekending weekstarting weekstart weekend weekof yearmonth yearweek calendarday calendarweek calendarmonth isoweek billingdate documentdate shipdate datum woche kw monat timestamp datetime time ds periodstart periodend periodending fiscalperiod fiscalweek fiscalmonth postingperiod weekno weeknumber wk monthno monthnumber dayofmonth kalenderwoche kalendertag kalendermonat buchungsdatum belegdatum periode tag semaine mois jour fecha semana mes dia periodo data settimana mese giorno maand dag',
  ),
  year: words('calendaryear jahr fiscalyear fy yr geschaftsjahr kalenderjahr annee exercice ano anno jaar'),
  quantity: words(
    'qty units unitssold quantitysold qtysold salesqty salesquantity salesunits volume totalvolume demand sold sales dailysales weeklysales monthlysales menge amount value netsales ventes ventas vendite vendas verkauf',
  ),
};

const plurals = (noun: Noun): string[] => NOUNS[noun].flatMap((name) => [`${name}s`, name]);

export const TABLE_SYNONYMS = {
  settings: words('settings setting scenario'),
  products: plurals('product'),
  dcs: [...plurals('dc'), 'facilities'],
  retailers: plurals('retailer'),
  demand: words('demand demands'),
  zones: words('zones zone rooms temperaturezones storagezones'),
  plants: words('plants plant factories factory werke'),
  sources: words('sources productsources plantproducts'),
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
