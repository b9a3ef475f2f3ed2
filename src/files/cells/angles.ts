/** Coordinates as maps and people write them: `87.63 W`, `N 52° 31.2'`, `52°31'12"N 13°24'00"E`. */
import { halfWidth } from './text.js';

export type Axis = 'latitude' | 'longitude';

export interface Angle {
  degrees: number;
  /** Where a letter says which it is. */
  axis?: Axis;
}

const FIGURE = '\\d+(?:[.,]\\d+)?';
const SIDE = 'north|south|east|west|nord|s[uü]d|ost|est|ouest|[nsewo]';
const ANGLE = new RegExp(
  `^(?<before>${SIDE})? ?(?<sign>[-+])?(?<degrees>${FIGURE}) ?(?:°|deg|d|:)? ?` +
    `(?:(?<=[^\\d])(?<minutes>${FIGURE}) ?['m:]? ?(?:(?<=[^\\d])(?<seconds>${FIGURE}) ?"? ?)?)?(?<after>${SIDE})?\\.?$`,
);
const LONGEST = 80;

function plain(text: string): string {
  return halfWidth(text.slice(0, LONGEST))
    .toLowerCase()
    .replace(/[º˚]/g, '°')
    .replace(/[′’´`]/g, "'")
    .replace(/''|[″”“]/g, '"')
    .replace(/[−–]/g, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Or why the text, which looks like one, is no angle. */
export function parseAngle(text: string): Angle | string | undefined {
  const parts = ANGLE.exec(plain(text))?.groups;
  if (!parts || (parts.before && parts.after)) return undefined;
  const [degrees, minutes, seconds] = [parts.degrees, parts.minutes, parts.seconds].map((figure = '0') =>
    Number(figure.replace(',', '.')),
  );
  const side = parts.before ?? parts.after ?? '';
  if (minutes >= 60 || seconds >= 60 || (parts.minutes && !Number.isInteger(degrees))) return undefined;
  if (side === 'o') return 'O is east in German and Dutch, but west in French and Spanish. Write E or W';
  const isNegative = /^(s|w|ouest)/.test(side);
  if (parts.sign === '-' && side && !isNegative) return 'its minus and its letter disagree';
  const size = Number((degrees + minutes / 60 + seconds / 3600).toFixed(8));
  return {
    degrees: isNegative || parts.sign === '-' ? -size : size,
    axis: side === '' ? undefined : /^[ns]/.test(side) ? 'latitude' : 'longitude',
  };
}

/** Two angles in one cell, the latitude first unless their letters, `longitudeFirst` or `POINT(…)` say otherwise. */
export function parsePosition(text: string, longitudeFirst: boolean): Record<Axis, number> | undefined {
  const bare = plain(text).replace(/^(point|geo:)? ?[([]?|[)\]]$/g, '');
  // Of the places to cut, a semicolon is surer than a comma, which may be a decimal mark.
  for (const gap of [/ ?[;/|] ?/g, /, /g, /(?<=[nsew]) ?,? ?| (?=[nsew])/g, / /g, /,/g]) {
    const readings = [...bare.matchAll(gap)].flatMap(({ index, 0: cut }) => {
      const [a, b] = [bare.slice(0, index), bare.slice(index + cut.length)].map(parseAngle);
      return typeof a === 'object' && typeof b === 'object' && Boolean(a.axis) === Boolean(b.axis)
        ? [[a, b]]
        : [];
    });
    if (readings.length !== 1) continue;
    const [[a, b]] = readings;
    if (a.axis && a.axis === b.axis) return undefined;
    const isReversed = a.axis ? a.axis === 'longitude' : longitudeFirst || /^point/i.test(text);
    return isReversed
      ? { latitude: b.degrees, longitude: a.degrees }
      : { latitude: a.degrees, longitude: b.degrees };
  }
  return undefined;
}
