/** JSON that is a list of records, bare or in the envelope of an API such as OData. */
import { isoDate, DAY_MS } from '../../analysis/estimation/days.js';
import { isRow, type Row } from '../../scenario/tables/rows.js';
import { TABLES } from '../../scenario/tables/description.js';
import { isBlank } from '../cells/text.js';
import type { Report } from '../report.js';
import { titleOf, type Cell, type Sheet } from '../sheet.js';
import { tableNamed } from '../tables/synonyms.js';

const ENVELOPES = ['d', 'value', 'results', 'data', 'rows', 'records', 'items'];
const METADATA = /^(__metadata|__deferred|odata\.)|@/;
const NEXT_PAGE = /^(__next|@?odata\.nextLink|@nextLink)$/;

/** The table in a document that is no scenario, and no list of a scenario's own rows. */
export function tableIn(
  file: string,
  document: unknown,
  statedTable: string | undefined,
  report: Report,
): Sheet | undefined {
  let content = document;
  while (isRow(content) && !Object.keys(content).some((key) => Object.hasOwn(TABLES, key))) {
    const envelope: Row = content;
    content = envelope[ENVELOPES.find((key) => key in envelope) ?? ''];
    if (Object.keys(envelope).some((key) => NEXT_PAGE.test(key) && envelope[key])) {
      report.warn(
        { file },
        'The file is one page of a longer answer, so rows may be missing. Give every page.',
      );
    }
  }
  if (!Array.isArray(content) || !isRow(content[0])) return undefined;
  const table = tableNamed(statedTable ?? titleOf({ file }));
  const isOwn =
    table &&
    table !== 'pairs' &&
    Object.keys(content[0]).some((key) => Object.hasOwn(TABLES[table].fields, key));
  return isOwn && content === document ? undefined : sheetOfRecords(file, content);
}

/** The records stand below a header, so the first is in row 2. */
export function sheetOfRecords(file: string, document: unknown): Sheet {
  const records = Array.isArray(document) ? document.map((record) => (isRow(record) ? record : {})) : [];
  const names = [...new Set(records.flatMap(Object.keys))].filter((name) => !METADATA.test(name));
  const rows = records.map((record) => names.map((name) => cellOf(record[name])));
  return { file, isMachineWritten: true, rows: [names, ...rows] };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  const text = typeof value === 'string' ? value : JSON.stringify(value ?? undefined);
  if (text === undefined || isBlank(text)) return undefined;
  // OData 2 writes a date as its milliseconds, and the minutes of its time zone.
  const [, time, zone = 0] = (text[0] === '/' && /^\/Date\((-?\d{1,15})([-+]\d{1,4})?\)\/$/.exec(text)) || [];
  return time ? isoDate(Math.floor((Number(time) + 60_000 * Number(zone)) / DAY_MS)) : text;
}
