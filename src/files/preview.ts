/** What each sheet and column was taken for, and where the places lie, for a person to check before anything is stored. */
import type { Scenario } from '../scenario/types.js';
import { textOf } from './cells/text.js';
import { columnLetters, isEmptyRow, type Sheet } from './sheet.js';
import { topRows, type Column, type Header } from './tables/header.js';
import type { SheetKind } from './tables/sheet-choices.js';

export interface ColumnPreview {
  letter: string;
  /** Empty where the column has none. */
  header: string;
  /** Null where it gives no field of its own. */
  field: string | null;
  /** Nothing is read from it. One that has no field may still give units, or the figures of one product or date. */
  isSkipped: boolean;
  samples: string[];
}

export interface SheetPreview {
  file: string;
  sheet?: string;
  /** Null where it is not read. */
  table: SheetKind | null;
  /** In a matrix, the columns are places, products or dates. Named rows are settings down the side. */
  layout: 'list' | 'matrix' | 'named rows';
  rowCount: number;
  columnCount: number;
  /** Of a matrix, only the first few. */
  columns: ColumnPreview[];
}

export type PlacesPreview = Pick<Scenario, 'settings' | 'dcs' | 'retailers' | 'plants'> & {
  /** The mean units a day of all products, for each retailer in turn. */
  units: number[];
};

export interface Preview {
  sheets: SheetPreview[];
  /** A refused upload has none. */
  places?: PlacesPreview;
}

interface Taking extends Pick<SheetPreview, 'table' | 'layout'> {
  headerIndex?: number;
  chosen?: Column[];
  /** The columns that are read for something other than a field. */
  helping?: number[];
  body?: number[];
}

const SHOWN = { samples: 3, characters: 60, list: 200, matrix: 8, 'named rows': 2 };

/** The readers say here what they have decided, so a preview is never a second guess. */
export class Previewer {
  private readonly takings = new Map<Sheet, Taking>();
  private order: Sheet[] = [];

  /** Sheets are read in stages, and shown in this order. */
  noteOrder(sheets: Sheet[]): void {
    this.order = sheets;
  }

  noteSheet(sheet: Sheet, taking: Taking): void {
    this.takings.set(sheet, taking);
  }

  noteColumns(sheet: Sheet, columns: Pick<Taking, 'chosen' | 'helping' | 'body'>): void {
    Object.assign(this.takings.get(sheet) ?? {}, columns);
  }

  sheets(): SheetPreview[] {
    return this.order.flatMap((sheet) =>
      this.takings.has(sheet) ? previewOf(sheet, this.takings.get(sheet)!) : [],
    );
  }
}

/** The columns that opening a table found to hold units. */
export function unitColumnsOf(found: Header, opened: Header): number[] {
  return opened.ignored.filter((index) => !found.ignored.includes(index));
}

/** Where no header is known, titles are narrower than it is. */
function widestTopRow(sheet: Sheet): number {
  const widthOf = (index: number): number => sheet.rows[index].filter((cell) => cell !== undefined).length;
  const top = topRows(sheet).slice(0, 10);
  return top.reduce((best, index) => (widthOf(index) > widthOf(best) ? index : best), top[0] ?? 0);
}

function previewOf(sheet: Sheet, taking: Taking): SheetPreview {
  const { table, layout, headerIndex = widestTopRow(sheet), chosen = [], helping = [] } = taking;
  const header = sheet.rows[headerIndex] ?? [];
  const rows =
    taking.body?.map((index) => sheet.rows[index]) ??
    sheet.rows.slice(headerIndex + 1).filter((row) => !isEmptyRow(row));
  const columnCount = rows.reduce((widest, row) => Math.max(widest, row.length), header.length);
  const columns = Array.from({ length: Math.min(columnCount, SHOWN[layout]) }, (_, index): ColumnPreview => {
    const samples = new Set<string>();
    for (let at = 0; at < Math.min(rows.length, 5000) && samples.size < SHOWN.samples; at++)
      if (rows[at][index] !== undefined) samples.add(textOf(rows[at][index]).slice(0, SHOWN.characters));
    const field = chosen.find((column) => column.index === index)?.field ?? null;
    return {
      letter: columnLetters(index),
      header: textOf(header[index]),
      field,
      isSkipped: layout === 'list' && field === null && !helping.includes(index),
      samples: [...samples],
    };
  });
  return {
    file: sheet.file,
    sheet: sheet.sheet,
    table,
    layout,
    rowCount: rows.length,
    columnCount,
    columns: columns.filter(({ header, samples }) => header !== '' || samples.length > 0),
  };
}

export function placesOf({ settings, dcs, retailers, plants, demand }: Scenario): PlacesPreview {
  const totals = new Map<string, number>();
  for (const { retailer, mean } of demand) totals.set(retailer, (totals.get(retailer) ?? 0) + mean);
  return { settings, dcs, retailers, plants, units: retailers.map(({ code }) => totals.get(code) ?? 0) };
}
