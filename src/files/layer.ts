/** What one input says, as a document or a patch, with the way back from a problem's path to its cell. */
import { isAbsent, isRow, rowKey, type Row } from '../scenario/tables/rows.js';
import { TABLES } from '../scenario/tables/description.js';
import type { ListTableName } from '../scenario/types.js';
import type { Location } from './report.js';
import { locate, titleOf } from './sheet.js';
import { DOCUMENT_FIELDS } from './tables/layouts.js';
import type { Part } from './tables/reading.js';
import { tableNamed } from './tables/synonyms.js';

export interface Layer {
  /** The input's name. */
  file: string;
  document: unknown;
  /** Demands that the input says do not exist. */
  absent: Row[];
  /** Its demand is an estimate from a history of sales. */
  isEstimated?: boolean;
  /** Undefined where the problem at this path follows from one that has been reported. */
  locate(path: string[]): Location | undefined;
}

export function layerOfDocument(file: string, document: unknown, statedTable: string | undefined): Layer {
  const table = Array.isArray(document) ? tableNamed(statedTable ?? titleOf({ file })) : undefined;
  return { file, document: table ? { [table]: document } : document, absent: [], locate: () => ({ file }) };
}

type Origin = { part: Part; position: number };

export function layerOfParts(
  file: string,
  parts: Part[],
  onClash: (at: Location, field: string) => void,
): Layer {
  const document: Row = {};
  /** By the row that holds a value, or by the value's own name among the settings. */
  const origins = new Map<unknown, Origin>();
  /** Their rows enter `origins` only when a problem needs it, since there may be a million. */
  const unindexed: Part[] = [];
  const supplements = new Map<unknown, Origin>();
  const rowsOf = (table: ListTableName): Row[] => (document[table] ??= []) as Row[];

  function addSettings(part: Part): void {
    for (const [field, value] of Object.entries(part.rows[0] ?? {})) {
      const holder = field in DOCUMENT_FIELDS ? document : ((document.settings ??= {}) as Row);
      if (value === null && (field === 'name' || field in holder)) continue;
      if (!isAbsent(holder[field]) && holder[field] !== value) onClash(part.locate(0, [field]), field);
      holder[field] = value;
      origins.set(field, { part, position: 0 });
    }
  }

  function addPairs(part: Part): void {
    const entries = new Map(rowsOf('correlations').map((entry) => [entry.product, entry]));
    part.rows.forEach(({ product, ...pair }, position) => {
      if (!entries.has(product)) {
        entries.set(product, { product });
        origins.set(entries.get(product), { part, position });
        rowsOf('correlations').push(entries.get(product)!);
      }
      ((entries.get(product)!.pairs ??= []) as Row[]).push(pair);
      origins.set(pair, { part, position });
    });
  }

  function addRows(part: Part, table: ListTableName): void {
    const rows = rowsOf(table);
    const mayMerge = part.supplements || table === 'correlations';
    if (!mayMerge) {
      for (const row of part.rows) rows.push(row);
      return void unindexed.push(part);
    }
    const unmerged = new Map(rows.map((row) => [rowKey(table, row), row]));
    part.rows.forEach((row, position) => {
      const twin = unmerged.get(rowKey(table, row));
      // A matrix may also have a row in the table of correlations, if that row says nothing.
      const fills =
        twin &&
        Object.keys(row).every(
          (field) => isAbsent(twin[field]) || isAbsent(row[field]) || TABLES[table].key.includes(field),
        );
      if (fills) {
        for (const field of Object.keys(row)) twin[field] ??= row[field];
        (row.covariance ? origins : supplements).set(twin, { part, position });
      } else {
        rows.push(row);
        origins.set(row, { part, position });
      }
    });
  }

  const isLate = (part: Part): number => Number(Boolean(part.supplements) || part.table === 'pairs');
  for (const part of parts.toSorted((a, b) => isLate(a) - isLate(b))) {
    if (part.table === 'settings') addSettings(part);
    else if (part.table === 'pairs') addPairs(part);
    else if (!part.failed) addRows(part, part.table);
  }

  const failed = new Set<string>(parts.filter((part) => part.failed).map((part) => part.table));
  return {
    file,
    document,
    isEstimated: parts.some((part) => part.isEstimated),
    absent: parts.flatMap((part) => part.absent ?? []),
    locate(path) {
      for (const part of unindexed.splice(0))
        part.rows.forEach((row, position) => origins.set(row, { part, position }));
      const field = path[path.length - 1];
      if (failed.has(path[0]) || failed.has(`${field}s`)) return undefined;
      let value: unknown = document;
      const sheet = parts.find((part) => part.table === path[0])?.sheet;
      let at: Location = sheet ? locate(sheet) : { file };
      for (const [depth, step] of path.entries()) {
        value = isRow(value) || Array.isArray(value) ? (value as Row)[step] : undefined;
        const isSetting = depth === path.length - 1 && (depth === 0 || path[0] === 'settings');
        const origin =
          (field === 'stdDev' && supplements.get(value)) ||
          origins.get(isSetting ? step : isRow(value) && value);
        if (origin) at = origin.part.locate(origin.position, isSetting ? [step] : path.slice(depth + 1));
      }
      return Number.isNaN(value) ? undefined : at;
    },
  };
}
