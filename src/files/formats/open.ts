/** Tells a file's format from its bytes, and opens it into sheets and JSON documents. */
import { isBlank } from '../cells/text.js';
import { MAX_UNPACKED_BYTES, type ImportOptions, type Input, type InputFile } from '../options.js';
import { fileError, type Report } from '../report.js';
import { isEmptyRow, titleOf, type Sheet } from '../sheet.js';
import { tableNamed } from '../tables/synonyms.js';
import { readCsv } from './csv.js';
import { decodeText } from './encoding.js';
import { looksLikeJson, readJson } from './json.js';
import { tableIn } from './records.js';
import { readXlsx, WORKBOOK_PART } from './xlsx.js';
import { contentOf, Unpacker, type ZipEntry } from './zip.js';

export interface Contents {
  sheets: Sheet[];
  documents: { file: string; document: unknown }[];
}

const SIGNATURES = { zip: /^504b(0304|0506)/, gzip: /^1f8b08/, xls: /^d0cf11e0/ };
const OTHER_ZIPPED_WORKBOOKS = ['xl/workbook.bin', 'content.xml'];
const MARKUP = /^\s*<(\?xml|!doctype html|html|table|meta|head|body|workbook)/i;
/** What macOS, Windows and Office leave in folders and zips. */
const LITTER = /(^|\/)(\.[^/]|__MACOSX\/|~\$|Thumbs\.db$|desktop\.ini$)/i;
const NOT_A_TABLE = /\.(pdf|png|jpe?g|gif|svg|docx?|pptx?|md|log|lp|geojson)$/i;
const DEFAULT_SHEET_NAME = /^(sheet|tabelle|feuil|hoja|foglio|blad|planilha|工作表|data|export) ?\d*$/i;
/** A workbook in a zip that was itself packed. */
const MAX_NESTING = 3;

export function isLitter(name: string): boolean {
  return LITTER.test(name);
}

export class Opener {
  private readonly unpacker: Unpacker;

  constructor(
    private readonly options: ImportOptions,
    private readonly report: Report,
  ) {
    this.unpacker = new Unpacker(options.maxUnpackedBytes ?? MAX_UNPACKED_BYTES);
  }

  /** What cannot be opened is reported, and the rest is still read. */
  async open(input: Input, depth = 0): Promise<Contents> {
    try {
      if ('files' in input) return await this.openAll(input.name, input.files, depth);
      const contents = await this.openFile(input, depth);
      if (input.table && contents.sheets.length === 1) contents.sheets[0].title = input.table;
      return contents;
    } catch (error) {
      this.report.absorb(error);
      return { sheets: [], documents: [] };
    }
  }

  private async openAll(container: string, files: InputFile[], depth: number): Promise<Contents> {
    if (files.length === 0) throw fileError({ file: container }, 'There are no files in it.');
    const all: Contents = { sheets: [], documents: [] };
    for (const { name, bytes } of files) {
      const file = `${container}/${name}`;
      if (NOT_A_TABLE.test(name)) this.report.warn({ file }, 'Skipped: not a table.');
      else {
        const { sheets, documents } = await this.open({ name: file, bytes }, depth + 1);
        all.sheets.push(...sheets);
        all.documents.push(...documents);
      }
    }
    return all;
  }

  private async openFile({ name: file, bytes: view }: InputFile, depth: number): Promise<Contents> {
    const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
    const start = bytes.toString('hex', 0, 4);
    if (depth > MAX_NESTING) throw fileError({ file }, 'Archives are nested too deeply.', 'LIMIT_EXCEEDED');
    if (SIGNATURES.gzip.test(start)) {
      return this.openFile({ name: file, bytes: await this.unpacker.gunzip(bytes, file) }, depth + 1);
    }
    if (SIGNATURES.zip.test(start)) return this.openZip(bytes, file, depth);
    if (SIGNATURES.xls.test(start)) return openOtherWorkbook(bytes, file);
    if (/^(%PDF|.PNG|\xff\xd8\xff|Rar!|7z\xbc|PAR1|SQLite)/s.test(bytes.toString('latin1', 0, 8))) {
      throw fileError({ file }, 'The file is not JSON, CSV, a workbook or a zip.');
    }
    const text = decodeText(bytes, file, this.options.encoding, this.report);
    if (isBlank(text)) throw fileError({ file }, 'The file is empty.');
    if (looksLikeJson(text)) {
      const document = readJson(text, file);
      const sheet = tableIn(file, document, this.options.table, this.report);
      return sheet ? { sheets: [sheet], documents: [] } : { sheets: [], documents: [{ file, document }] };
    }
    if (MARKUP.test(text)) return openOtherWorkbook(text.trimStart(), file);
    return { sheets: [readCsv(text, file, this.options.separator)], documents: [] };
  }

  private async openZip(bytes: Buffer, file: string, depth: number): Promise<Contents> {
    const entries = await this.unpacker.list(bytes, file);
    const names = entries.map(({ name }) => name);
    if (names.includes(WORKBOOK_PART)) return workbook(await readXlsx(entries, file), file);
    if (OTHER_ZIPPED_WORKBOOKS.some((name) => names.includes(name))) {
      // SheetJS trusts the declared sizes, so prove them first.
      await unpackAll(entries);
      return openOtherWorkbook(bytes, file);
    }
    return this.openAll(file, await unpackAll(entries.filter(({ name }) => !isLitter(name))), depth);
  }
}

async function unpackAll(entries: ZipEntry[]): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const entry of entries) files.push({ name: entry.name, bytes: await contentOf(entry) });
  return files;
}

/** Loaded on demand, since SheetJS takes longer to load than most scenarios take to solve. */
async function openOtherWorkbook(content: Buffer | string, file: string): Promise<Contents> {
  const { readOtherWorkbook } = await import('./other-workbooks.js');
  return workbook(readOtherWorkbook(content, file), file);
}

function workbook(all: Sheet[], file: string): Contents {
  const sheets = all.filter(({ rows }) => !rows.every(isEmptyRow));
  if (sheets.length === 0) throw fileError({ file }, 'The workbook is empty.');
  // A workbook of one sheet, such as dcs.xlsx, goes by the file's name, unless the sheet's own says more.
  const [name, title] = [titleOf(sheets[0]), titleOf({ file })];
  const saysLess = DEFAULT_SHEET_NAME.test(name) || (tableNamed(title) && !tableNamed(name));
  if (sheets.length === 1 && saysLess) sheets[0].title = title;
  return { sheets, documents: [] };
}
