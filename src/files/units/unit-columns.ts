/** Columns that give the unit of each row: "Currency", "UoM", "Lead time unit". */
import { simplify, textOf } from '../cells/text.js';
import type { Sheet } from '../sheet.js';
import type { Column, Header } from '../tables/header.js';
import type { Layout } from '../tables/layouts.js';
import { unitIn } from './header-unit.js';
import { fitting, measureOf } from './measures.js';
import { isUnit, plainWords, statementIn } from './unit.js';

const UNIT_WORDS =
  /\b(units? of measure\w*|unite de mesure|unidad de medida|unita di misura|u\.?o?\.?m\.?|u\/m|b?uom|[bv]?me|meins|vrkme|units?|unite|unidad\w*|unita|\w*einheit|\w*eenheid|jednostka|measure|pack type|gebinde|per|pro|basis|period\w*|zeitraum|bucket|currency|curr|ccy|crcy|\w*wae?hrung|waers|devise|moneda|moeda|valuta|waluta)\b|单位|币种/;
const QUALIFIERS = /\b(base|sales|selling|order|billing|time|code|of|de|di|local|doc|document|qty)\b/g;
const SAMPLE = 200;

/** By the index of each column of figures, those of the columns that give its unit. */
export function findUnitColumns(
  sheet: Sheet,
  header: Header,
  chosen: Column[],
  figures: Column[],
  layout: Layout,
): Map<number, number[]> {
  const found = new Map<number, number[]>();
  const taken = new Set([...chosen.map(({ index }) => index), ...header.ignored]);
  const rows = sheet.rows.slice(header.rowIndex + 1, header.rowIndex + 1 + SAMPLE);
  const width = Math.max(0, ...rows.map((row) => row.length));
  for (let index = 0; index < width; index++) {
    if (taken.has(index)) continue;
    const label = plainWords(textOf(sheet.rows[header.rowIndex][index]).replace(/UoM/g, ' uom'));
    const texts = [...new Set(rows.map((row) => textOf(row[index])))].filter((text) => text !== '');
    if (texts.length === 0 || texts.some((text) => /^[\d.,]+$/.test(text) && !isUnit(text))) continue;
    const isCurrency = (text: string): boolean => isUnit(text) && 'currency' in statementIn(text).unit;
    const isHeaded = UNIT_WORDS.test(label);
    if (!isHeaded && !texts.every(label === '' ? isUnit : isCurrency)) continue;

    const fitted = figures.filter(({ field }) => {
      const measure = measureOf(field);
      const fits = (text: string): boolean => Object.keys(fitting(unitIn(text, measure), measure)).length > 0;
      // A unit of measure that we do not know must still be the same throughout.
      return (
        texts.some(fits) || (measure.subject === 'quantity' && isUnitOfMeasure(label) && !texts.some(isUnit))
      );
    });
    const subject = simplify(label.replace(UNIT_WORDS, '').replace(QUALIFIERS, ''));
    const named = (layout.headers.get(simplify(label.replace(UNIT_WORDS, ''))) ?? layout.headers.get(subject))
      ?.field;
    const isShared =
      subject === '' || !isHeaded || texts.every(isCurrency) || /^(mengen?|basis|cost|price)$/.test(subject);
    const targets = named
      ? fitted.filter(({ field }) => field === named)
      : isShared
        ? nearest(fitted, index)
        : [];
    for (const { index: figure } of targets) found.set(figure, [...(found.get(figure) ?? []), index]);
  }
  // Where each figure has a column of its own, the one on its right goes first.
  for (const [figure, indexes] of found) indexes.sort((a, b) => Number(a < figure) - Number(b < figure));
  return found;
}

function isUnitOfMeasure(label: string): boolean {
  return !/\b(per|pro|basis|period|zeitraum|bucket|curr|ccy|crcy)|hrung|waers|devise|moneda|moeda|[vw]aluta/.test(
    label,
  );
}

/** One currency holds for all the costs of a row, but "weeks" only for the figure beside it. */
function nearest(figures: Column[], index: number): Column[] {
  const durations = figures.filter(({ field }) => measureOf(field).subject === 'time');
  if (durations.length === 0) return figures;
  const leading = durations
    .filter(({ field }) => !measureOf(field).follows)
    .toSorted((a, b) => a.index - b.index);
  return [leading.findLast((column) => column.index < index) ?? leading[0] ?? durations[0]];
}
