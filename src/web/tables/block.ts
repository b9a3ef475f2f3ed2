/** A block of cells as a spreadsheet puts it on the clipboard: tabs between cells, and quotes around those that need them. */
import { parseNumber } from '../../files/cells/numbers.js';
import type { Field } from '../../scenario/tables/description.js';
import { choicesOf, isNumeric } from './fields.js';

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))(\t|\n|$)/y;

/** One line end after the last row belongs to that row. */
export function readBlock(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const rows: string[][] = [[]];
  CELL.lastIndex = 0;
  for (;;) {
    const [, quoted, plain, end] = CELL.exec(text)!;
    rows.at(-1)!.push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === '') return rows;
    if (end === '\n') rows.push([]);
  }
}

/** A column's texts as they would be typed. One number that needs a decimal comma gives it to the whole column. */
export function asTyped(field: Field, texts: string[]): string[] {
  const choices = choicesOf(field);
  if (choices) {
    const choiceOf = (text: string): string | undefined =>
      choices.find((choice) => choice.some((word) => word.toLowerCase() === text.toLowerCase()))?.[0];
    return texts.map((text) => choiceOf(text) ?? text);
  }
  if (!isNumeric(field)) return texts;
  const numbers = texts.map((text) => parseNumber(text));
  if (!numbers.some((number) => number && Number.isNaN(number.point))) return texts;
  return numbers.map((number, at) =>
    !number || Number.isNaN(number.comma) ? texts[at] : String(number.comma),
  );
}
