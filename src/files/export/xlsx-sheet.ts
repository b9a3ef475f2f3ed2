import { looksLikeFormula } from '../cells/text.js';
import { columnLetters } from '../sheet.js';
import type { OutputCell, OutputColumn, OutputTable } from './table.js';

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

/** Positions in `cellXfs` below. `quotePrefix` keeps `=1+1` text even after someone edits its cell. */
const STYLE = { header: 1, text: 2, quotedText: 3 };
export const STYLES =
  `<styleSheet xmlns="${MAIN}">` +
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>' +
  '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>' +
  '<fill><patternFill patternType="solid"><fgColor rgb="FFE8EEE9"/></patternFill></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>' +
  '<xf numFmtId="49" fontId="1" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>' +
  '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>' +
  '<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/></cellXfs>' +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>';

const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
const WIDTH = { least: 12, most: 100, rowsMeasured: 200 };
const LONGEST_HINT = 255;
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

/** A character that XML forbids is written as `_x0001_`, so text that looks like that has its underscore escaped. */
export function escapeXml(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g,
    (mark) => ENTITIES[mark] ?? `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** `strings` gathers the workbook's text, which its sheets refer to by position. */
export function worksheetXml({ columns, rows }: OutputTable, strings: Map<string, number>): Buffer {
  const letters = columns.map((_, index) => columnLetters(index));
  const cellXml = (cell: OutputCell, column: number, row: number): string => {
    if (cell === null || cell === undefined) return '';
    const start = `<c r="${letters[column]}${row}"`;
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    if (typeof cell === 'boolean') return `${start} t="b"><v>${Number(cell)}</v></c>`;
    if (!strings.has(cell)) strings.set(cell, strings.size);
    const style = row === 1 ? STYLE.header : looksLikeFormula(cell) ? STYLE.quotedText : STYLE.text;
    return `${start} s="${style}" t="s"><v>${strings.get(cell)}</v></c>`;
  };
  const chunks: Buffer[] = [];
  const extent = `<dimension ref="A1:${letters.at(-1)}${rows.length + 1}"/>`;
  let xml = `${XML_HEAD}<worksheet xmlns="${MAIN}">${extent}${FROZEN_HEADER}${columnsXml(columns, rows)}<sheetData>`;
  [columns.map(({ name }) => name), ...rows].forEach((cells, index) => {
    xml += `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, column, index + 1)).join('')}</row>`;
    if (xml.length < 1e6) return;
    chunks.push(Buffer.from(xml));
    xml = '';
  });
  return Buffer.concat([...chunks, Buffer.from(`${xml}</sheetData>${validationsXml(columns)}</worksheet>`)]);
}

function columnsXml(columns: OutputColumn[], rows: OutputCell[][]): string {
  const measured = rows.slice(0, WIDTH.rowsMeasured);
  const items = columns.map(({ name, isText }, index) => {
    const texts = [name, ...measured.map((row) => row[index]).filter((cell) => typeof cell === 'string')];
    const width = Math.min(WIDTH.most, Math.max(WIDTH.least, ...texts.map((text) => text.length + 3)));
    const style = isText ? ` style="${STYLE.text}"` : '';
    return `<col min="${index + 1}" max="${index + 1}" width="${width}"${style} customWidth="1"/>`;
  });
  return `<cols>${items.join('')}</cols>`;
}

function validationsXml(columns: OutputColumn[]): string {
  const items = columns.flatMap(({ hint, choices }, index) => {
    if (!hint) return [];
    const range = `${columnLetters(index)}2:${columnLetters(index)}1048576`;
    const common = `allowBlank="1" showInputMessage="1" prompt="${escapeXml(hint.slice(0, LONGEST_HINT))}" sqref="${range}"`;
    return choices
      ? `<dataValidation type="list" ${common}><formula1>"${choices.join(',')}"</formula1></dataValidation>`
      : `<dataValidation ${common}/>`;
  });
  return items.length > 0
    ? `<dataValidations count="${items.length}">${items.join('')}</dataValidations>`
    : '';
}
