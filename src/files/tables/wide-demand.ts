/** Demand with a row for each retailer and a column for each product: `milk`, or `milk mean` and `milk stdDev`. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { simplify, textOf } from '../cells/text.js';
import { locate, titleOf, type Sheet } from '../sheet.js';
import { isUnit, splitBrackets, statementIn } from '../units/unit.js';
import {
  AGGREGATE,
  chooseColumns,
  headerAt,
  labelOf,
  topRows,
  warnOfUnknownColumns,
  type Column,
  type Header,
} from './header.js';
import { LAYOUTS } from './layouts.js';
import { codeFinder, withoutZeros, type Part, type Reading } from './reading.js';
import { openTable } from './table.js';

/** Here an empty mean has a meaning: there is no such demand. */
const layout = {
  ...LAYOUTS.demand,
  fields: { ...LAYOUTS.demand.fields, mean: { ...LAYOUTS.demand.fields.mean, required: false } },
};

type Figure = 'mean' | 'stdDev';
export interface WideHeader extends Header {
  figures: (Column & { product: string })[];
}

function figureNamed(text: string): Figure | undefined {
  const field = (layout.headers.get(simplify(text)) ?? layout.headers.get(simplify(statementIn(text).rest)))
    ?.field;
  return field === 'mean' || field === 'stdDev' ? field : undefined;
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
  const productNamed = codeFinder(reading.known.products);
  const title = titleOf(sheet);
  const plainFigure = [[title], ...cuts(title)].some(([part]) => figureNamed(part) === 'stdDev')
    ? 'stdDev'
    : 'mean';
  const match = (label: string): { product: string; field: Figure; wording: string } | undefined => {
    const whole = productNamed(label);
    if (whole !== undefined) return { product: whole, field: plainFigure, wording: '' };
    const { name, bracketed } = splitBrackets(label);
    const bare = bracketed && !figureNamed(bracketed) ? match(name) : undefined;
    if (bare) return { ...bare, wording: `${bare.wording || bare.field} (${bracketed})` };
    for (const [one, other] of cuts(label)) {
      const product = productNamed(one);
      if (product === undefined) continue;
      const field =
        figureNamed(other) ?? (isUnit(other) && statementIn(other).unit.per ? plainFigure : undefined);
      if (field) return { product, field, wording: other };
    }
    return undefined;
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
      const found = cell === undefined || taken ? undefined : match(textOf(cell).replace(AGGREGATE, ''));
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
  const listed = new Set(header.figures.map(({ product }) => product));
  const codes = [...known.products.keys()].filter((product) => listed.has(product));
  const chosen = codes.flatMap((code) =>
    chooseColumns(
      sheet,
      { ...header, columns: header.figures.filter(({ product }) => product === code) },
      report,
    ),
  );
  const whole = { ...header, columns: [...header.columns, ...header.figures] };
  const table = openTable(
    sheet,
    whole,
    [retailer, ...chosen],
    layout,
    { keys: [retailer.index], isData },
    reading,
  );
  const { body, columns } = table;
  warnOfUnknownColumns(sheet, table.header, body, [...known.products.keys()], report);
  refuseStrippedProducts(sheet, header, reading);
  const products = codes.map((product) => {
    const figures = columns.filter((column) => column.product === product);
    return { product, figures, hasMean: figures.some(({ field }) => field === 'mean') };
  });

  const rows: Row[] = [];
  const absent: Row[] = [];
  const origins: { rowIndex: number; figures: Column[] }[] = [];
  for (const rowIndex of body) {
    const cells = sheet.rows[rowIndex];
    const key: Row = {};
    columns[0].read(cells[retailer.index], rowIndex, key);
    for (const { product, figures, hasMean } of products) {
      const row: Row = { ...key, product };
      for (const { index, read } of figures) read(cells[index], rowIndex, row);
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
