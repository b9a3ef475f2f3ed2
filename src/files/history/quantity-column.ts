/** Tells the quantities of a history from its money. "Sales", "Amount" and "Value" can be either. */
import { quote } from '../../scenario/messages/problems.js';
import { joinWords } from '../../scenario/messages/wording.js';
import { parseNumber } from '../cells/numbers.js';
import { textOf } from '../cells/text.js';
import type { Report } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import { AGGREGATE, INEXACT, MAPPED, type Column, type Header } from '../tables/header.js';
import { captionsAbove } from '../units/surroundings.js';
import { plainWords, statementIn } from '../units/unit.js';

const QUANTITY =
  /\b(qty|qte|qta|quant\w*|cantidad\w*|cant|aantal|antal|anzahl|ilosc|volume[n]?|sold|demand|fkimg|lfimg|kwmeng)\b|menge|absatz|stuckzahl|hoeveelheid|数量|销量|количество/;
const NOT_SOLD =
  /stock|hand|invent|bestand|return|retour|devol|open|offen|back|cancel|forecast|plan|budget|target|promo|waste|spoil|lost|min\b|max\b|\b(per|pro|je|size|weight|gewicht|uom|measure|ly|py|prior|last)\b|einheit\b|^unit$|\bunit$/;
const MONEY =
  /revenue|turnover|umsatz|erlos|chiffre d|^ca\b(?! st)|ingreso|importe?\b|factura[cd]i|fatturato|ricavi|omzet|receita|montant|betrag|\bpri[cx]e?|preis|precio|\bcosts?\b|margin|profit|takings|\bnetwr\b|(net|gross|sales|invoice|order) (value|amount)|wert\b|销售额|金额|выручка/;
/** These are quantities only where the other figures are money. */
const COUNTED = /^(count|delivered|shipped|billed|invoiced|ordered|geliefert|fakturiert)$/;
const OTHER_AGGREGATE = /^(count|average|max|min|anzahl|mittelwert|nombre|moyenne) (of|von|de) /i;
const EITHER = /sales|amount|value|vent[ae]s?\b|vendite|vendas|verk[ao]|valor|total/;
/** How surely a column holds the quantities. */
const CERTAINTY = { text: 0, priced: 1, possible: 2, either: 3, named: 4, exact: 5, mapped: 6 };
const SAMPLE = 500;

export function namesMoney(text: string): boolean {
  return MONEY.test(plainWords(text)) || statementIn(text).unit.currency !== undefined;
}

/** "Billed Qty", "Cases shipped", "Absatz in Stück". */
export function namesAQuantity(text: string): boolean {
  const words = plainWords(text);
  const isCounted = QUANTITY.test(words) || COUNTED.test(words) || statementIn(text).unit.pack !== undefined;
  return (
    isCounted &&
    !NOT_SOLD.test(words.replace(/\b(per|pro|je) (day|week|month|tag|woche|monat)/, '')) &&
    !namesMoney(text)
  );
}

function sampleOf({ rows }: Sheet, headerIndex: number, index: number): Cell[] {
  return rows
    .slice(headerIndex + 1, headerIndex + 1 + SAMPLE)
    .map((row) => row[index])
    .filter((cell) => cell !== undefined);
}

/** Whether most figures have cents. */
function looksPriced(cells: Cell[]): boolean {
  const hasCents = (cell: Cell): boolean => /[.,](?!00)\d\d(\D|$)/.test(textOf(cell));
  return 2 * cells.filter(hasCents).length > cells.length;
}

/** The header with at most one column of quantities, if one is the clear choice. */
export function withOneQuantity(sheet: Sheet, header: Header, report: Report): Header {
  const { rowIndex } = header;
  const claims = header.columns.filter(({ field }) => field === 'quantity');
  const certainty = ({ index, label, rank }: Column): number => {
    const cells = sampleOf(sheet, rowIndex, index);
    if (rank === MAPPED) return CERTAINTY.mapped;
    if (!cells.some((cell) => parseNumber(textOf(cell)))) return CERTAINTY.text;
    if (namesAQuantity(label)) {
      const { pack } = statementIn(label).unit;
      // "Pallets" or "Case pack" may be something else than what was sold.
      if (!QUANTITY.test(plainWords(label)) && pack !== 'units' && pack !== 'pieces' && rank >= INEXACT)
        return CERTAINTY.possible;
      return rank < INEXACT ? CERTAINTY.exact : CERTAINTY.named;
    }
    return looksPriced(cells) || namesMoney(label) ? CERTAINTY.priced : CERTAINTY.either;
  };
  const top = Math.max(...claims.map(certainty));
  const best = claims.filter((column) => certainty(column) === top);
  const others = header.columns.filter((column) => !claims.includes(column));
  if ((top === CERTAINTY.named || top === CERTAINTY.possible) && best.length > 1) {
    const labels = joinWords(
      best.map(({ label }) => quote(label)),
      'or',
    );
    const advice = `Say which with the option "map", as in ${quote(`${best[0].label}=quantity`)}.`;
    report.fail(locate(sheet, rowIndex), `The quantity could be ${labels}. ${advice}`);
    return {
      ...header,
      columns: [...others, best[0]],
      ignored: [...header.ignored, ...claims.map(({ index }) => index)],
    };
  }
  const beaten = claims
    .filter((column) => !best.includes(column))
    .map((column) => ({ ...column, rank: Infinity }));
  return { ...header, columns: [...others, ...best, ...beaten] };
}

/** Refuses figures that the sheet says are money, and warns of those that look it. */
export function checkIsNotMoney(
  sheet: Sheet,
  { rowIndex }: Header,
  figures: Column[],
  isAcross: boolean,
  report: Report,
): void {
  const [{ index, label, rank }] = figures;
  if (rank === MAPPED || (!isAcross && (namesAQuantity(label) || namesMoney(label)))) return;
  const headers = sheet.rows[rowIndex].map(textOf);
  const captions = [
    ...(isAcross ? [headers[0]] : []),
    ...captionsAbove(sheet, rowIndex).map(({ text }) => text),
  ];
  const aggregate = captions.find((text) => OTHER_AGGREGATE.test(text));
  if (aggregate)
    report.warn(
      locate(sheet, rowIndex),
      `${quote(aggregate)} is not a sum of quantities, but was read as one.`,
    );
  const isCurrency = (cell: Cell): boolean =>
    /^\D{1,3}$/.test(textOf(cell)) && 'currency' in statementIn(textOf(cell)).unit;
  const hasCurrencyColumn = headers.some((_, at) => isCurrency(sampleOf(sheet, rowIndex, at)[0]));
  const hasOtherMoney =
    !isAcross &&
    headers.some((text, at) => at !== index && (namesMoney(text) || EITHER.test(plainWords(text))));
  const telling = captions.find((text) => namesMoney(text) || namesAQuantity(text));
  if (telling !== undefined && (QUANTITY.test(plainWords(telling)) || statementIn(telling).unit.pack)) return;

  const at = locate(sheet, rowIndex, isAcross ? undefined : label);
  const subject = isAcross ? 'The figures' : `The figures of ${quote(label)}`;
  const advice = `Export the quantities. If these are quantities, say so with the option "map": ${quote(`${isAcross ? 'cells' : label}=quantity`)}.`;
  const hasCents = looksPriced(sampleOf(sheet, rowIndex, index));
  const isWeighed = headers.some(
    (_, each) => statementIn(textOf(sampleOf(sheet, rowIndex, each)[0])).unit.pack,
  );
  const evidence = hasOtherMoney
    ? undefined
    : telling === undefined
      ? hasCurrencyColumn && 'the column of currencies'
      : quote(telling);
  const isCertain =
    telling === undefined || hasCents || AGGREGATE.test(telling) || statementIn(telling).unit.currency;
  if (evidence && isCertain)
    report.fail(at, `${subject} are money and not units, to judge by ${evidence}. ${advice}`);
  else if (evidence)
    report.warn(at, `${subject} may be money and not units, to judge by ${evidence}. ${advice}`);
  else if (hasCents && !isWeighed)
    report.warn(at, `${subject} have cents, so they may be money and not units. ${advice}`);
}

/** Some reports give each retailer a row of quantities and a row of money. This gives the rows of the first kind. */
export function rowsOfQuantities(
  sheet: Sheet,
  { rowIndex, columns }: Header,
  body: number[],
  report: Report,
): number[] {
  for (const index of sheet.rows[rowIndex].keys()) {
    if (columns.some((column) => column.index === index)) continue;
    const labels = [...new Set(sampleOf(sheet, rowIndex, index).map(textOf))];
    if (labels.length > 6) continue;
    const counted = labels.filter(namesAQuantity);
    const isMoney = (text: string): boolean =>
      !counted.includes(text) && (namesMoney(text) || EITHER.test(plainWords(text)));
    if (counted.length !== 1 || !labels.some(isMoney)) continue;
    report.warn(
      locate(sheet, rowIndex, textOf(sheet.rows[rowIndex][index])),
      `Read only the rows of ${quote(counted[0])}.`,
    );
    return body.filter((each) => textOf(sheet.rows[each][index]) === counted[0]);
  }
  return body;
}
