/** Which table a sheet holds: by its name, and else by its header. */
import { quote } from '../../scenario/messages/problems.js';
import { simplify, textOf } from '../cells/text.js';
import { titleOf, type Sheet } from '../sheet.js';
import { figureOf, findGrid, isLargestOffDiagonal, type Grid } from './grid.js';
import { fieldsIn, findHeader, type Header } from './header.js';
import { DOCUMENT_FIELDS, LAYOUTS, type LayoutName } from './layouts.js';
import { findSquare, namesAMatrix, type Square } from './matrix.js';
import { isDefining, type Reading } from './reading.js';
import { findNamedRows, type NamedRow } from './settings.js';
import { TABLE_SYNONYMS, tableNamed } from './synonyms.js';
import { findWideHeader, type WideHeader } from './wide-demand.js';

export type Shape = { table: LayoutName; score: number } & (
  | { kind: 'list'; header: Header }
  | { kind: 'wide'; header: WideHeader }
  | { kind: 'named rows'; named: NamedRow[] }
  | { kind: 'square'; square: Square }
  | { kind: 'grid'; grid: Grid }
);

export interface Recognition {
  /** The table that the sheet's name, or the user, says that it is. */
  named?: LayoutName;
  /** Whether the name at least mentions the table. */
  hinted?: boolean;
  shape?: Shape;
  /** Why there is no shape, or why the one given is doubtful. */
  doubt?: string;
}

const NAMES = Object.keys(LAYOUTS) as LayoutName[];

const PLACES: LayoutName[] = ['dcs', 'retailers', 'plants'];

function listShape(sheet: Sheet, table: LayoutName, { map }: Reading): Shape[] {
  const header = findHeader(sheet, LAYOUTS[table], map);
  return header ? [{ kind: 'list', table, header, score: fieldsIn(header).size }] : [];
}

function shapesOf(sheet: Sheet, table: LayoutName, reading: Reading): Shape[] {
  const shapes = listShape(sheet, table, reading);
  if (table === 'demand') {
    const header = findWideHeader(sheet, reading);
    if (header) shapes.push({ kind: 'wide', table, header, score: header.figures.length + 1.5 });
  } else if (table === 'settings') {
    const named = findNamedRows(sheet, reading);
    if (named.length > 0) return [{ kind: 'named rows', table, named, score: named.length }];
  }
  return shapes;
}

/** Whether the header alone is evidence enough: it has the table's key, and says something about it. */
function isConvincing(shape: Shape, hinted: boolean): boolean {
  if (shape.kind !== 'list' && shape.kind !== 'named rows') return true;
  const fields =
    shape.kind === 'list' ? fieldsIn(shape.header) : new Set(shape.named.map(({ column }) => column.field));
  const { key, fields: described } = LAYOUTS[shape.table];
  if (shape.table === 'settings') {
    return hinted || [...fields].some((field) => field === 'formatVersion' || !(field in DOCUMENT_FIELDS));
  }
  if (key.some((field) => described[field].required && field !== 'product' && !fields.has(field)))
    return false;
  if (hinted || shape.table === 'lanes') return true;
  if (shape.table === 'sources') return fields.has('product');
  if (shape.table === 'correlations' && fields.has('product')) return fields.size > 1;
  return shape.table !== 'correlations' && [...fields].some((field) => !key.includes(field));
}

function best(shapes: Shape[], score: (shape: Shape) => number): Shape[] {
  const top = Math.max(...shapes.map(score));
  return shapes.filter((shape) => score(shape) === top);
}

/** How many of the sheet's codes the table already has. */
function codesInCommon(sheet: Sheet, shape: Shape, { known }: Reading): number {
  if (shape.kind !== 'list' || !isDefining(shape.table)) return 0;
  const codes = known[shape.table];
  const { index } = shape.header.columns.find(({ field }) => field === 'code')!;
  return sheet.rows.filter((row) => codes.has(textOf(row[index]))).length;
}

/** Where DCs and retailers share their codes, only the words around a square tell freight from covariance. */
function gridShape(sheet: Sheet, named: LayoutName | undefined, reading: Reading): Shape | undefined {
  const grid = findGrid(sheet, reading);
  if (!grid) return undefined;
  if (grid.mayBeSquare && !named) {
    const words = sheet.rows
      .slice(0, grid.headerIndex + 1)
      .flat()
      .map(textOf);
    if (words.some(namesAMatrix) || !(figureOf(sheet, grid, reading) || isLargestOffDiagonal(sheet, grid)))
      return undefined;
  }
  return { kind: 'grid', table: 'lanes', grid, score: 0 };
}

export function recognise(sheet: Sheet, stated: LayoutName | undefined, reading: Reading): Recognition {
  const title = titleOf(sheet);
  const named = stated ?? tableNamed(title);
  const words = title.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu}\p{Ll})/u).map(simplify);
  const isHinted = (table: LayoutName): boolean =>
    table === named || words.some((word) => TABLE_SYNONYMS[table].includes(word));
  const squareShape = (square: Square): Shape => ({
    kind: 'square',
    table: 'correlations',
    square,
    score: 0,
  });

  if (named === 'correlations' || (!named && namesAMatrix(title))) {
    const square = findSquare(sheet);
    const lists = [
      ...listShape(sheet, 'pairs', reading).filter(({ score }) => score >= 3),
      ...listShape(sheet, 'correlations', reading),
    ];
    const list = lists.find(({ score }) => score >= 2);
    const shape = square && (square.exact || !list) ? squareShape(square) : (list ?? lists[0]);
    return { named: 'correlations', hinted: true, shape };
  }
  const isListed = (shape: Shape): boolean =>
    shape.kind === 'wide' || (shape.score >= 2 && isConvincing(shape, false));
  const mayBeGrid = named === 'lanes' ? !shapesOf(sheet, named, reading).some(isListed) : !named;
  const grid = mayBeGrid ? gridShape(sheet, named, reading) : undefined;
  if (grid && named) return { named, hinted: true, shape: grid };
  if (named)
    return { named, hinted: true, shape: best(shapesOf(sheet, named, reading), ({ score }) => score)[0] };

  let shapes = NAMES.flatMap((table) => shapesOf(sheet, table, reading)).filter((shape) =>
    isConvincing(shape, isHinted(shape.table)),
  );
  // The name or town beside each retailer of a matrix does not make it a list of retailers.
  const isBeside = (shape: Shape): boolean =>
    isDefining(shape.table) &&
    shape.kind === 'list' &&
    grid?.kind === 'grid' &&
    figureOf(sheet, grid.grid, reading) !== undefined &&
    shape.header.columns.every(({ field }) => ['code', 'name', 'city'].includes(field));
  if (grid && shapes.every(isBeside)) return { shape: grid };
  if (shapes.length === 0) {
    const square = findSquare(sheet);
    const corner = square && sheet.rows[square.headerIndex + 1]?.[square.side + 1];
    // A table of distances is square too, but has 0 on its diagonal.
    if (square?.exact && Number(textOf(corner)) !== 0) return { shape: squareShape(square) };
    return { doubt: `neither its name nor its header is that of a table (${NAMES.join(', ')})` };
  }
  shapes = best(shapes, ({ score, table }) => score + (isHinted(table) ? 0.25 : 0));
  // A list of products may well name each one's plant.
  shapes = best(shapes, ({ table }) => Number(table !== 'sources'));
  if (shapes.length > 1) shapes = best(shapes, (shape) => codesInCommon(sheet, shape, reading));
  shapes = best(shapes, ({ table }) => Number(table !== 'plants'));
  if (shapes.length === 1) return { shape: shapes[0], hinted: isHinted(shapes[0].table) };

  const doubt = `its header fits ${shapes.map(({ table }) => quote(table)).join(' and ')} alike`;
  // New places with no more than coordinates are taken for retailers, which cannot change a plan by themselves.
  const retailers = shapes.find(({ table }) => table === 'retailers');
  const isNew =
    retailers &&
    shapes.every((shape) => PLACES.includes(shape.table) && codesInCommon(sheet, shape, reading) === 0);
  return { doubt, shape: isNew ? retailers : undefined };
}
