/** The words for units, in the languages that planners' files come in. All are lower case, without accents. */

export interface TimeUnit {
  name: string;
  days: number;
}

interface TimeWords extends TimeUnit {
  nouns: string;
  /** Letters that stand for it only after a slash or alone, as in "units/w". */
  letters?: string;
  adjectives?: string;
  /** What it is at the start of a compound, such as Wochenbedarf. */
  prefixes?: string;
}

export const TIMES: TimeWords[] = [
  { name: 'minute', days: 1 / 1440, nouns: 'minut(?:e[ns]?|os?|i)|mins|分钟', letters: 'min' },
  {
    name: 'hour',
    days: 1 / 24,
    nouns: 'hours?|hrs?|stunden?|heures?|horas?|ore|uur|uren|godzin[ya]?|godz|timm[ae]r?|час(?:а|ов|ы)?|小时',
    letters: 'h|std|hur',
    adjectives: 'hourly|stundlich\\p{L}*',
  },
  {
    name: 'day',
    days: 1,
    nouns:
      'days?|(?:arbeits|werk|kalender)?tag(?:en?)?|jours?|dias?|giorn[oi]|gg|dag(?:en|ar|e|er)?|dni|dzien|день|дн(?:и|я|еи)|天|日',
    letters: 'd|j',
    adjectives:
      'daily|taglich\\p{L}*|quotidien\\p{L}*|journalier\\p{L}*|diari[oa]s?|giornalier[oaei]|dagelijkse?|dzienn\\p{L}+|daglig\\p{L}*',
    prefixes: 'tages|日',
  },
  {
    name: 'fortnight',
    days: 14,
    nouns: 'fortnights?',
    adjectives: 'fortnightly|bi-?weekly|quincenal(?:es)?',
  },
  {
    name: 'week',
    days: 7,
    nouns:
      'weeks?|wks?|(?:kalender)?wochen?|semaines?|semanas?|settiman[ae]|weken|tydzien|tygodni[eu]?|tyg|veck(?:a|or)|u[gk]er?|tyden|tydn[yu]|viikko[a]?|hafta|недел[яьию]|周|週間?',
    letters: 'w|wo|kw|sem|wee',
    adjectives:
      'weekly|wkly|woe?chentl\\p{L}*|hebdo\\p{L}*|semana(?:l|les|is)|settimanal[ei]|wekelijkse?|tygodniow\\p{L}+|u[gk]entlig\\p{L}*|tydenn\\p{L}+|haftal[iı]k|(?:еже)?недельн\\p{L}+',
    prefixes: 'wochen|week(?=vraag|afzet|verko)|vecko|周|週間?',
  },
  {
    name: 'month',
    days: 365 / 12,
    nouns:
      'months?|mths?|monat(?:en?)?|mois|mes(?:es|e|i)?|maand(?:en)?|miesi(?:ac|ace|ecy)|man[ae]d(?:er)?|месяц(?:а|ев|ы)?|个?月',
    letters: 'mo|mon|mt',
    adjectives:
      'monthly|monatl\\p{L}*|mtl|mensuel\\p{L}*|mensual(?:es)?|mensa(?:l|is)|mensil[ei]|maandelijkse?|miesieczn\\p{L}+',
    prefixes: 'monats|maand|月',
  },
  {
    name: 'quarter',
    days: 365 / 4,
    nouns: 'quarters?|qtr|quartale?|trimestr[ei]s?|kwartaa?l',
    adjectives: 'quarterly|vierteljahrlich\\p{L}*|trimestr(?:iel\\p{L}*|ale?)',
    prefixes: 'quartals',
  },
  {
    name: 'year',
    days: 365,
    nouns: 'years?|yrs?|annum|jahr(?:en?)?|annees?|ans|anos?|ann[oi]|jaar|jaren|rok|год|年',
    letters: 'y|a|an',
    adjectives:
      'yearly|annual(?:ly|e|i|i[sz]ed)?|p\\. ?a\\.?|jae?hrlich\\p{L}*|annuel\\p{L}*|anua(?:l|les|is)|annu[oa]|jaarlijkse?|roczn\\p{L}+',
    prefixes: 'jahres|jaar|年',
  },
];

export const PER = 'per|pro|je|par|por|al|alla|la|na|each|every|a|pr|za|в';

export const SCALES: [factor: number, words: string][] = [
  [1e6, 'millions?|millionen|millones|milioni|miljoen|milhoes|mio|mln|mn|百万'],
  [1e4, '万'],
  [
    1e3,
    "thousands?|tausend|tsd|milliers?|migliaia|duizend(?:en)?|milhares|miles de|tys|тыс|千|['’]?000'?s?|(?:in|en|x|×) ?1[.,' ]?000'?s?|1[.,']?000'?s",
  ],
  [0.01, '(?:euro ?)?cents?|centimes?|pence|ct'],
];

export const DISTANCES: [kilometres: number, words: string][] = [
  [1, 'kms?|kilomet(?:re|er|ro|ri)[sn]?|км|公里'],
  [1.609344, 'miles?|mileage|mi|meilen?|millas?'],
  [0.001, 'met(?:re|er|ro)s?'],
];

/** The first word of each is its name. */
export const PACKS = [
  'units|unit|unites?|unidad(?:e|es)?|uds?|un|einheiten',
  'pieces|piece|pcs?|pce|each|ea|stuc?k|stueck|stck|stk|st|piezas?|pzas?|pz|pezzi|stuks?|szt|件|个',
  'cases|case|cs|cartons?|ctns?|kartons?|kar|krt|box(?:es)?|bx|kisten?|crates?|colis|caisses?|cajas?|caixas?|cartoni|colli|doos|箱',
  'packs|pack|pk|pak|pkg|packung(?:en)?|trays?|gebinde|vpe',
  'pallets|pallet|pal|plts?|palett?e[ns]?|palets?|bancali|托盘',
  'kg|kgs|kgm|kilos?|kilogramm?e?s?',
  'tonnes|tonnen?|tons?|toneladas?',
  'lb|lbs',
  'litres|litre|liters?|litros?|ltr',
  'trucks|truck|truckloads?|ftl|loads?|trips?|lkw|tour|fahrt|camion',
];

export const CURRENCY_CODES =
  'USD|EUR|GBP|CHF|CNY|RMB|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|SGD|HKD|KRW';

/** Signs and words, with the codes that each can stand for. */
export const CURRENCY_NAMES: [words: string, codes: string][] = [
  ['€|euros?', 'EUR'],
  ['us ?\\$|us dollars?', 'USD'],
  ['ca?\\$', 'CAD'],
  ['au?\\$', 'AUD'],
  ['r\\$', 'BRL'],
  ['\\$|dollars?', 'USD CAD AUD NZD MXN SGD HKD BRL'],
  ['£|sterling', 'GBP'],
  ['¥|元|円', 'CNY JPY'],
  ['rmb|yuan', 'CNY'],
  ['s?fr\\.|franken', 'CHF'],
  ['kr\\.?', 'SEK NOK DKK'],
  ['zł', 'PLN'],
  ['kc', 'CZK'],
  ['₹', 'INR'],
  ['₩', 'KRW'],
];

/** What a figure is about. These match inside compounds too. */
export const SUBJECTS = {
  quantity:
    /demand|sales|sold|quantit|\bqty|volum|forecast|consum|usage|offtake|bedarf|absatz|menge|nachfrage|verbrauch|verk[ao]|vent[ae]|domanda|vend[ia]|vraag|afzet|cantidad|popyt|talep|potrzeb|behov|poptav|sprzeda|спрос|продаж|需求|销量|需要/,
  money:
    /cost|kost|\bcouts?\b|custo(?!m)|koszt|\brents?\b|miete|loyer|amounts?\b|betrag|montant|importe|\bpri[cx]|preis|precio|\brates?\b|tarif|spend|expense|budget|charge|费|成本/,
  time: /times?\b|duration|transit|zeit|dauer|delai|duree|temps|tiempo|plazo|tempo|tijd|时间/,
  distance: /distan|entfernung|strecke|afstand|odleg|距离/,
  room: /capacit|capacid|kapazit|throughput|durchsatz/,
};
