/** Where names go on a map. Each takes the first free side of its place, or is left out. The weightiest choose first. */
import { nameOf } from '../ui/format.js';
import type { Town } from './atlas.js';
import type { Frame } from './draw.js';
import { type Box, onScreen, type Point } from './projection.js';
import type { DcMark } from './scene.js';

/** In pixels: the width of a letter, and half the width of the place's symbol. */
const KINDS = {
  major: { letter: 7.2, radius: 11 },
  minor: { letter: 6.2, radius: 7 },
  town: { letter: 5.8, radius: 4 },
};
const HEIGHT = 14;
const LONGEST = 26;
/** With more in sight, their names would bury the map. */
const MOST_NAMED = { dcs: 40, plants: 4 };
const PIXELS_PER_TOWN = 22_000;
/** Towns keep this far from other names, so that they spread over the map. */
const TOWN_CLEARANCE = 7;
/** The strip at the foot that has the scale and the credit. */
const FOOT = 30;

export interface Label {
  text: string;
  kind: keyof typeof KINDS;
  /** Of the place. */
  at: Point;
  box: Box;
  anchor: 'start' | 'middle' | 'end';
}

function around([x, y]: Point, radius: number): Box {
  return [
    [x - radius, y - radius],
    [x + radius, y + radius],
  ];
}

function overlap([[left, top], [right, bottom]]: Box, other: Box, clearance: number): boolean {
  return (
    left - clearance < other[1][0] &&
    right + clearance > other[0][0] &&
    top - clearance < other[1][1] &&
    bottom + clearance > other[0][1]
  );
}

function sidesOf([x, y]: Point, radius: number, width: number): Pick<Label, 'box' | 'anchor'>[] {
  const side = (left: number, top: number, anchor: Label['anchor']): Pick<Label, 'box' | 'anchor'> => ({
    box: [
      [left, top],
      [left + width, top + HEIGHT],
    ],
    anchor,
  });
  return [
    side(x + radius + 3, y - HEIGHT / 2, 'start'),
    side(x - radius - 3 - width, y - HEIGHT / 2, 'end'),
    side(x - width / 2, y - radius - 1 - HEIGHT, 'middle'),
    side(x - width / 2, y + radius + 1, 'middle'),
  ];
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join('')}…` : name;
}

/** The letters of East Asian scripts are twice as wide. */
function lengthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7af]/g)?.length ?? 0);
}

export function placeLabels({ scene, view, width, height }: Frame, towns: Town[]): Label[] {
  const isInside = ([x, y]: Point): boolean => x > 0 && y > 0 && x < width && y < height;
  const isInSight = ({ point }: { point: Point }): boolean => isInside(onScreen(view, point));
  const isMajor = ({ colour, state }: DcMark): boolean => colour !== undefined || state === 'forced-open';
  const dcs = scene.dcs.filter((dc) => dc.state !== 'unused' && isInSight(dc));
  const majors = dcs.filter(isMajor).sort((a, b) => b.units - a.units);
  const minors = dcs.filter((dc) => !isMajor(dc));
  const plants = scene.plants.filter(isInSight);
  const reserved = majors.map(({ point }) => around(onScreen(view, point), KINDS.major.radius));
  const symbols = [...minors, ...plants].map(({ point }) =>
    around(onScreen(view, point), KINDS.minor.radius),
  );

  const labels: Label[] = [];
  function add(name: string, point: Point, kind: Label['kind']): void {
    const [text, at, { letter, radius }] = [shortened(name), onScreen(view, point), KINDS[kind]];
    const clearance = kind === 'town' ? TOWN_CLEARANCE : 0;
    const isClearOf = (boxes: Box[], box: Box): boolean =>
      !boxes.some((other) => overlap(box, other, clearance));
    if (kind === 'town' && (at[1] > height - FOOT || !isClearOf([...reserved, ...symbols], [at, at]))) return;
    const sides = sidesOf(at, radius, letter * lengthOf(text)).filter(
      ({ box }) => box.every(isInside) && isClearOf(reserved, box),
    );
    // An open DC had better touch a lesser symbol than go unnamed.
    const side =
      sides.find(({ box }) => isClearOf(symbols, box)) ?? (kind === 'major' ? sides.at(0) : undefined);
    if (!side) return;
    labels.push({ text, kind, at, ...side });
    reserved.push(side.box);
  }

  for (const { place, point } of majors) add(nameOf(place), point, 'major');
  for (const { place, point } of [
    ...(minors.length > MOST_NAMED.dcs ? [] : minors),
    ...(plants.length > MOST_NAMED.plants ? [] : plants),
  ])
    add(nameOf(place), point, 'minor');
  const named = new Set(labels.map(({ text }) => text));
  const most = labels.length + (width * height) / PIXELS_PER_TOWN;
  for (const town of towns) {
    if (labels.length >= most) break;
    if (isInSight(town) && !named.has(town.name)) add(town.name, town.point, 'town');
  }
  return labels;
}
