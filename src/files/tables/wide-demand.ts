/** Demand with a row for each retailer and a column for each product: `milk`, or `milk mean` and `milk stdDev`. */
import { quote } from '../../scenario/problems.js';
import type { Row } from '../../scenario/rows.js';
import { simplify, textOf } from '../cells/text.js';
import { locate, titleOf, type Sheet } from '../sheet.js';
import { bodyOf } from './body.js';
import { fieldReader } from './fields.js';
import {
  chooseColumns,
  headerAt,
  labelOf,
  topRows,
  warnOfUnknownColumns,
  type Column,
  type Header,
} from './header.js';
import { LAYOUTS } from './layouts.js';
import { withoutZeros, type Part, type Reading } from './reading.js';
import { splitUnit } from './units.js';

const layout = LAYOUTS.demand;

type Figure = 'mean' | 'stdDev';
export interface WideHeader extends Header {
  figures: (Column & { product: string })[];
}

function figureNamed(text: string): Figure | undefined {
  const field = layout.headers.get(simplify(text))?.field;
  return field === 'mean' || field === 'stdDev' ? field : undefined;
}

/** Finds a product by its code, or else by the only code or name that is spelt much like it. */
export function productFinder({ known }: Reading): (text: string) => string | undefined {
  const alike = new Map<string, string | undefined>();
  for (const [code, name] of known.products) {
    for (const key of new Set([simplify(code), simplify(name ?? '')])) {
      if (key !== '') alike.set(key, alike.has(key) ? undefined : code);
    }
  }
  return (text) =>
    known.products.has(text) ? text : /\p{L}/u.test(text) ? alike.get(simplify(text)) : undefined;
}

/** Every way to cut a header in two at a space or a mark. */
function* cuts(label: string): Iterable<[string, string]> {
  for (const { 0: gap, index } of label.slice(0, 300).matchAll(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})/gu)) {
    const [left, right] = [label.slice(0, index), label.slice(index + gap.length).replace(/[)\]]$/, '')];
    yield [left, right];
    yield [right, left];
  }
}

export function findWideHeader(sheet: Sheet, reading: Reading): WideHeader | undefined {
  const productNamed = productFinder(reading);
  const title = titleOf(sheet);
  const plainFigure = [[title], ...cuts(title)].some(([part]) => figureNamed(part) === 'stdDev')
    ? 'stdDev'
    : 'mean';
  const match = (label: string): { product: string; field: Figure; unit?: string } | undefined => {
    const whole = productNamed(label);
    if (whole !== undefined) return { product: whole, field: plainFigure };
    for (const [one, other] of cuts(label)) {
      const [product, field] = [productNamed(one), figureNamed(other)];
      if (product !== undefined && field) return { product, field };
    }
    const { name, unit } = splitUnit(label);
    const bare = unit ? match(name) : undefined;
    return bare && { ...bare, unit };
  };
  let best: WideHeader | undefined;
  for (const rowIndex of topRows(sheet)) {
    const cells = sheet.rows[rowIndex];
    const header = headerAt(sheet, rowIndex, layout, reading.map);
    if (header.columns.some(({ field }) => field === 'product')) {
      if (header.columns.length > 1) break;
      continue;
    }
    const retailer = header.columns.filter(({ field }) => field === 'retailer');
    const figures = cells.flatMap((cell, index) => {
      const taken = header.ignored.includes(index) || retailer.some((column) => column.index === index);
      const found = cell === undefined || taken ? undefined : match(textOf(cell));
      return found ? [{ index, label: textOf(cell), rank: 0, ...found }] : [];
    });
    if (retailer.length === 0) {
      const next = sheet.rows.slice(rowIndex + 1, rowIndex + 5).map((row) => textOf(row[0]));
      const leadsRetailers =
        !reading.known.retailers.has(textOf(cells[0])) &&
        next.some((code) => reading.known.retailers.has(code));
      if (!leadsRetailers || figures[0]?.index === 0) continue;
      retailer.push({ index: 0, label: labelOf(cells, 0), field: 'retailer', rank: 0 });
    }
    if (figures.length > (best?.figures.length ?? 0)) best = { ...header, columns: retailer, figures };
  }
  return best;
}

export function readWideDemand(sheet: Sheet, header: WideHeader, reading: Reading): Part {
  const { report, known } = reading;
  const [retailer] = chooseColumns(sheet, header, report);
  const isData = (label: string): boolean => known.retailers.has(label);
  const body = bodyOf(sheet, header.rowIndex, { keys: [retailer.index], isData }, report);
  const columns = [...header.columns, ...header.figures];
  warnOfUnknownColumns(sheet, { ...header, columns }, body, [...known.products.keys()], report);
  refuseStrippedProducts(sheet, header, reading);

  const reader = (column: Column): ReturnType<typeof fieldReader> =>
    fieldReader(sheet, header.rowIndex, column, layout.fields[column.field], reading);
  const readRetailer = reader(retailer);
  const listed = new Set(header.figures.map(({ product }) => product));
  const products = [...known.products.keys()]
    .filter((product) => listed.has(product))
    .map((product) => {
      const own = header.figures.filter((figure) => figure.product === product);
      const figures = chooseColumns(sheet, { ...header, columns: own }, report);
      return {
        product,
        figures,
        readers: figures.map(reader),
        hasMean: own.some(({ field }) => field === 'mean'),
      };
    });

  const rows: Row[] = [];
  const absent: Row[] = [];
  const origins: { rowIndex: number; figures: Column[] }[] = [];
  for (const rowIndex of body) {
    const cells = sheet.rows[rowIndex];
    const key: Row = {};
    readRetailer(cells[retailer.index], rowIndex, key);
    for (const { product, figures, readers, hasMean } of products) {
      const row: Row = { ...key, product };
      figures.forEach(({ index }, at) => readers[at](cells[index], rowIndex, row));
      if (figures.some(({ field }) => row[field] !== null)) {
        rows.push(row);
        origins.push({ rowIndex, figures });
      } else if (hasMean) absent.push({ ...key, product });
    }
  }
  return {
    table: 'demand',
    sheet,
    rows,
    absent,
    supplements: products.every(({ hasMean }) => !hasMean),
    locate(position, [field]) {
      const { rowIndex, figures } = origins[position];
      const column =
        field === 'retailer' ? retailer : (figures.find((figure) => figure.field === field) ?? figures[0]);
      return locate(sheet, rowIndex, column.label);
    },
  };
}

function refuseStrippedProducts(sheet: Sheet, { rowIndex }: Header, { known, report }: Reading): void {
  const padded = new Map([...known.products.keys()].map((code) => [withoutZeros(code), code]));
  for (const label of sheet.rows[rowIndex].map(textOf)) {
    const meant = padded.get(label);
    if (meant === undefined || known.products.has(label)) continue;
    report.fail(
      locate(sheet, rowIndex, label),
      `${quote(label)} probably means the product ${quote(meant)}.`,
    );
  }
}
