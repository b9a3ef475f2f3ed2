/** Coordinates that are far from the rest of the network, and would be near it but for a common slip. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { listCodes } from '../../scenario/messages/wording.js';
import type { Report } from '../report.js';
import type { Part } from '../tables/reading.js';
import type { Point } from './gazetteer.js';
import {
  distanceToNearest,
  isPoint,
  kilometresBetween,
  partsWithPlaces,
  PLACE_TABLES,
  rowsIn,
  sampleOf,
} from './nearness.js';

interface Slip {
  undo(point: Point): Point;
  what: string;
  /** The mappings that undo it for a whole sheet, from the headers of the two columns. */
  mappings(latitude: string, longitude: string): string[];
}

const SLIPS: Slip[] = [
  {
    undo: ({ latitude, longitude }) => ({ latitude: longitude, longitude: latitude }),
    what: 'Latitude and longitude seem to be swapped',
    mappings: (latitude, longitude) => [`${latitude}=longitude`, `${longitude}=latitude`],
  },
  {
    undo: ({ latitude, longitude }) => ({ latitude, longitude: -longitude }),
    what: 'The longitude seems to have the wrong sign (west is minus)',
    mappings: (_, longitude) => [`${longitude}=longitude (west)`],
  },
  {
    undo: ({ latitude, longitude }) => ({ latitude: -latitude, longitude }),
    what: 'The latitude seems to have the wrong sign (south is minus)',
    mappings: (latitude) => [`${latitude}=latitude (south)`],
  },
  {
    undo: ({ latitude, longitude }) => ({ latitude: -latitude, longitude: -longitude }),
    what: 'Both coordinates seem to have the wrong sign (south and west are minus)',
    mappings: (latitude, longitude) => [`${latitude}=latitude (south)`, `${longitude}=longitude (west)`],
  },
];

const FAR_KM = 600;
const WORLDWIDE_KM = 4000;
/** Undoing the slip must bring a place this many times nearer. */
const NEARER = 4;
/** A place that is given again is this close to where it was. */
const SAME_KM = 20;

/** Nothing is moved, since a far place may be real. The documents are those that the parts will be laid over. */
export function checkPositions(allParts: Part[], documents: unknown[], report: Report): void {
  const parts = partsWithPlaces(allParts);
  const isSomewhere = (row: Row): row is Row & Point =>
    isPoint(row) && (row.latitude !== 0 || row.longitude !== 0);
  for (const part of parts) {
    const points = part.rows.filter(isSomewhere);
    const elsewhere = [
      ...PLACE_TABLES.flatMap((table) => rowsIn(documents, table)),
      ...parts.flatMap((other) => (other === part ? [] : other.rows)),
    ];
    const outside = sampleOf(elsewhere.filter(isSomewhere));
    const warn = (rows: Row[], message: string): void =>
      report.warn(part.locate(part.rows.indexOf(rows[0]), ['latitude']), message);

    const zeros = part.rows.filter((row) => isPoint(row) && !isSomewhere(row));
    const toZero = distanceToNearest({ latitude: 0, longitude: 0 }, [...outside, ...sampleOf(points)]);
    if (zeros.length > 0 && toZero > FAR_KM) {
      warn(
        zeros,
        `The coordinates of ${codesOf(zeros)} are 0, 0, which is in the Atlantic and usually means that they are missing. Give them, or a column for the town.`,
      );
    }
    if (points.length === 0) continue;

    const middle = (axis: keyof Point): number =>
      points.map((point) => point[axis]).sort((a, b) => a - b)[points.length >> 1];
    const centre = { latitude: middle('latitude'), longitude: middle('longitude') };
    const anchors = outside.length > 0 ? outside : [centre];
    const before = new Map(
      rowsIn(documents, part.table)
        .filter(isSomewhere)
        .map((row) => [row.code, row]),
    );
    const slipOf = (point: Row & Point): Slip | undefined => {
      const old = before.get(point.code);
      const moved = old ? kilometresBetween(point, old) : 0;
      if (old && moved < SAME_KM) return undefined;
      const distance = anchors.some((anchor) => kilometresBetween(point, anchor) < FAR_KM)
        ? 0
        : distanceToNearest(point, anchors);
      return SLIPS.find(({ undo }) => {
        const undone = undo(point);
        if (Math.abs(undone.latitude) > 90) return false;
        if (old && moved > NEARER * SAME_KM && kilometresBetween(undone, old) < SAME_KM) return true;
        return distance > 0 && NEARER * distanceToNearest(undone, anchors) < distance;
      });
    };
    const slips = points.map(slipOf);
    // In a network that spans the world, being far away says nothing.
    const ordinary = sampleOf(points.filter((_, at) => !slips[at]));
    if (
      ordinary.filter((point) => distanceToNearest(point, anchors) > WORLDWIDE_KM).length >
      ordinary.length / 10
    )
      continue;
    for (const slip of SLIPS) {
      const rows = points.filter((_, at) => slips[at] === slip);
      if (rows.length === 0) continue;
      const { latitude, longitude } = slip.undo(rows[0]);
      const [first, second] = ['latitude', 'longitude'].map((axis) => part.locate(0, [axis]).column!);
      const isThroughout = 2 * rows.length > points.length && first !== second;
      const advice = isThroughout
        ? `The option "map" corrects every row: ${slip.mappings(first, second).map(quote).join(' and ')}.`
        : 'If so, correct it in the file.';
      warn(
        rows,
        `${slip.what} for ${codesOf(rows)}: at ${latitude}, ${longitude}, the first would lie among the other places. ${advice}`,
      );
    }
  }
}

function codesOf(rows: Row[]): string {
  return listCodes(rows.map(({ code }) => String(code)));
}
