/**
 * Text in cells. Reading tidies it. As in a spreadsheet, a leading apostrophe says "take the rest as it is",
 * and exports write one wherever reading would otherwise change the text.
 */
import type { Cell } from '../sheet.js';

const BLANK = /^[\s\0\u200b]*$/;
const PADDING = /[\s\0\u200b]/;
const FORMULA = /^[=+\-@\t\r]/;
/** These never name a store or a product, whatever follows them. */
const SUBTOTAL_WORDS =
  'sub[- ]?(total(s|e)?|totaal)|grand total|overall (result|total)|zwischen(summe|ergebnis)|teil(summe|ergebnis)|gesamt(summe|ergebnis)|sous[- ]total|total (g[ée]n[ée]ral|generale|geral|complessivo)|totale (generale|complessivo)|eindtotaal|r[ée]sultat global|小计|小計';
const TOTAL_WORDS = `${SUBTOTAL_WORDS}|totals?|sum|result|summe|gesamt|insgesamt|ergebnis|somme|totaux|r[ée]sultat|resultado|risultato|resultaat|totale|totaal|totalt|summa|suma|razem|celkem|toplam|итого|всего|合计|总计|合計|総計|总和`;
const TOTAL = new RegExp(`^(${TOTAL_WORDS}|average|mittelwert|durchschnitt|moyenne|promedio)[:：]?$`, 'i');
const SUBTOTAL = new RegExp(`(^|[ *])(${SUBTOTAL_WORDS})([ :(]|$)`, 'i');
const POSSIBLE_TOTAL = new RegExp(
  `^(${TOTAL_WORDS})[ :(]|[ (-](${TOTAL_WORDS})[:)]?$|^\\*+( |$)|^Σ|^(all|alle|tou[st]e?s?|tod[oa]s)( |$)`,
  'i',
);
const HEADING =
  /^(region|area|district|zone|group|category|gebiet|gruppe|r[ée]gi[oó]ne?)[ :]+\p{L}{3}|\S \(\d+\)$/iu;
const NO_VALUE =
  /^([-–—]+|[.?]|#?n[./]? ?[adv]\.?|k\. ?a\.?|s[./]o\.?|none|null|nil|nan|tb[acd]|unknown|not (applicable|available)|\((blank|leer|vide)\))$/i;
const FOOTER =
  /^(end of (report|file|list|data)|(exported|generated|printed|created) (on|by|at|from)\b|page \d|source:|\(?\d+ (rows?|records?)\b|```|# )/i;
const RULE = /^[-=_+| ]{3,}$/;

/** How database tools write an empty cell. */
export const SQL_NULL = 'NULL';

export function isBlank(text: string): boolean {
  return !(text.charCodeAt(0) > 32 && text.charCodeAt(0) < 127) && BLANK.test(text);
}

/** "Total", "Result", "Subtotal North". */
export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text) || SUBTOTAL.test(text);
}

/** Also "Milk total", "Total North" or "**", which only their figures can prove to be totals. */
export function mayBeTotalLabel(text: string): boolean {
  return isTotalLabel(text) || POSSIBLE_TOTAL.test(text);
}

/** "Region North", or "0001 (6)" with the number of rows in the group. */
export function isGroupHeading(text: string): boolean {
  return HEADING.test(text);
}

/** What people and programs write where they have no figure: "-", "n/a", "#N/A". */
export function isPlaceholder(cell: Cell): boolean {
  return NO_VALUE.test(textOf(cell));
}

/** What reports print around their data: a rule of dashes, a row count, a date of printing. */
export function isDecoration(text: string): boolean {
  return RULE.test(text) || FOOTER.test(text);
}

/** What is left of a barcode once a spreadsheet has saved it as a number, such as 4.00638E+12. */
export function isRoundedCode(text: string): boolean {
  return /^\d[.,]\d+E\+\d+$/.test(text);
}

export function tidy(text: string): string {
  if (/^[!-~]+$/.test(text)) return text;
  let start = 0;
  let end = text.length;
  while (start < end && PADDING.test(text[start])) start++;
  while (start < end && PADDING.test(text[end - 1])) end--;
  return text.slice(start, end).normalize('NFC');
}

function wouldBeMisread(text: string, isCode: boolean): boolean {
  if (text === '' || text === SQL_NULL || text !== tidy(text)) return true;
  return (
    isCode && (mayBeTotalLabel(text) || isGroupHeading(text) || isDecoration(text) || isRoundedCode(text))
  );
}

export function isLiteral(cell: Cell): boolean {
  if (typeof cell !== 'string' || !cell.startsWith("'")) return false;
  const rest = cell.replace(/^'+/, '');
  return FORMULA.test(rest) || /^\d+$/.test(rest) || wouldBeMisread(rest, true);
}

export function textOf(cell: Cell): string {
  if (typeof cell === 'string') return isLiteral(cell) ? cell.slice(1) : tidy(cell);
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

/** The cell that `textOf` reads as this text. */
export function protectText(text: string, isCode: boolean): string {
  return wouldBeMisread(text, isCode) || isLiteral(text) ? `'${text}` : text;
}

/** Whether a spreadsheet would run this text, if it were typed or stood in a CSV file. */
export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

/** Full-width letters and digits, as East Asian keyboards type them, become ASCII. */
export function halfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'));
}

/** `Std Dev`, `STD_DEV` and `stdDev` all become `stddev`. */
export function simplify(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
