/** What a list of places says of their whereabouts, other than in a column each for latitude and longitude. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { parsePosition } from '../cells/angles.js';
import { isPlaceholder, simplify, textOf } from '../cells/text.js';
import type { Location, Report } from '../report.js';
import { locate, type Sheet } from '../sheet.js';
import { MAPPED, type Column, type Header } from '../tables/header.js';

/** Empty where the sheet does not say. */
export interface Address {
  city: string;
  region: string;
  country: string;
  postalCode: string;
  /** A whole address in one cell. */
  line: string;
  at: Location;
}

export function addressesIn(sheet: Sheet, columns: Column[], body: number[]): Address[] | undefined {
  const [city, region, country, postalCode, line] = [
    'city',
    'region',
    'country',
    'postalCode',
    'address',
  ].map((field) => columns.find((column) => column.field === field));
  const main = city ?? line ?? postalCode;
  if (!main) return undefined;
  return body.map((rowIndex) => {
    const text = (column: Column | undefined): string => {
      const cell = column && sheet.rows[rowIndex][column.index];
      // NA is Namibia, and ND is North Dakota.
      return isPlaceholder(cell) && !/^\p{Lu}{2}$/u.test(textOf(cell)) ? '' : textOf(cell);
    };
    const at = locate(sheet, rowIndex, main.label);
    return {
      city: text(city),
      region: text(region),
      country: text(country),
      postalCode: text(postalCode),
      line: text(line),
      at,
    };
  });
}

/** "Location" may hold a town or coordinates, and "Position" a mere number, so the cells decide. */
export function withPositionColumn(sheet: Sheet, header: Header): Header {
  const below = sheet.rows.slice(header.rowIndex + 1, header.rowIndex + 50);
  const holdsPositions = (index: number): boolean => {
    const texts = below
      .map((row) => textOf(row[index]))
      .filter((text) => text !== '' && !isPlaceholder(text));
    return (
      2 * texts.filter((text) => /[.°;\s].*[.°;\s]|,.*,/.test(text) && parsePosition(text, false)).length >
      texts.length
    );
  };
  const columns = header.columns.flatMap((column) => {
    if (column.rank === MAPPED || !['coordinates', 'city'].includes(column.field)) return column;
    if (holdsPositions(column.index)) return { ...column, field: 'coordinates' };
    return column.field === 'city' || /coord|lat/i.test(column.label) ? column : [];
  });
  return { ...header, columns };
}

/** Splits the cells of a column that holds both coordinates, for rows that have none of their own. */
export function readPositions(
  sheet: Sheet,
  { index, label }: Column,
  body: number[],
  rows: Row[],
  report: Report,
): void {
  const longitudeFirst = /^(lon|lng)/.test(simplify(label));
  rows.forEach((row, at) => {
    const cell = sheet.rows[body[at]][index];
    if (typeof row.latitude === 'number') return;
    const isEmpty = cell === undefined || isPlaceholder(cell);
    const position = isEmpty
      ? { latitude: null, longitude: null }
      : parsePosition(textOf(cell), longitudeFirst);
    if (position) Object.assign(row, position);
    else
      report.fail(
        locate(sheet, body[at], label),
        `${quote(textOf(cell))} is not a latitude and a longitude. Write them as 52.52, 13.40.`,
      );
  });
}
