/**
 * Reads the parts of an .xlsx workbook (ECMA-376) that hold values. SheetJS, which reads the other formats,
 * takes a formula that was never calculated for 0, and holds several copies of a sheet in memory.
 */
import { posix } from 'node:path';
import type { Sheet } from '../sheet.js';
import { numberStyle, type NumberStyle } from './number-format.js';
import { type Book, distrustZeroFormulas, readWorksheet } from './xlsx-sheet.js';
import { unescapeText, visitXml } from './xml.js';
import { damaged, type ZipEntry } from './zip.js';

export const WORKBOOK_PART = 'xl/workbook.xml';

export async function readXlsx(entries: ZipEntry[], file: string): Promise<Sheet[]> {
  try {
    const parts = await readRelationships(entries);
    const { listed, countsFrom1904, awaitsCalculation } = await readSheetList(
      entries.find(({ name }) => name === WORKBOOK_PART),
    );
    const book: Book = {
      strings: await readSharedStrings(parts.get('sharedStrings')),
      styles: await readStyles(parts.get('styles'), countsFrom1904),
      cellCount: 0,
      zeroFormulas: [],
    };
    const sheets: Sheet[] = [];
    for (const { id, ...identity } of listed) {
      const part = parts.get(id);
      if (!part) throw new Error(`the sheet ${identity.sheet} is missing`);
      parts.delete(id);
      sheets.push(await readWorksheet(part, { file, ...identity, rows: [] }, book));
    }
    if (awaitsCalculation) distrustZeroFormulas(book);
    return sheets;
  } catch (error) {
    throw damaged(error, file);
  }
}

/** The workbook's parts, by relationship id and also by type. */
async function readRelationships(entries: ZipEntry[]): Promise<Map<string, ZipEntry>> {
  const unclaimed = new Map(entries.map((entry) => [`/${entry.name.toLowerCase()}`, entry]));
  const parts = new Map<string, ZipEntry>();
  await visitXml(unclaimed.get('/xl/_rels/workbook.xml.rels'), {
    open(name, { Id, Type = '', Target = '' }) {
      const path = posix.resolve('/xl', Target).toLowerCase();
      const entry = unclaimed.get(path);
      if (name !== 'Relationship' || !entry) return;
      // A part that many sheets pointed at would be unpacked many times, past the limit.
      unclaimed.delete(path);
      parts.set(Id, entry).set(posix.basename(Type), entry);
    },
  });
  return parts;
}

interface SheetList {
  listed: { id: string; sheet: string; hidden: boolean }[];
  countsFrom1904: boolean;
  awaitsCalculation: boolean;
}

async function readSheetList(part: ZipEntry | undefined): Promise<SheetList> {
  const listed: SheetList['listed'] = [];
  let awaitsCalculation = false;
  let countsFrom1904 = false;
  await visitXml(part, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(attributes.date1904);
      if (name === 'calcPr') awaitsCalculation = ['1', 'true'].includes(attributes.fullCalcOnLoad);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
      listed.push({
        id,
        sheet: unescapeText(attributes.name),
        hidden: /hidden/i.test(attributes.state ?? ''),
      });
    },
  });
  return { listed, countsFrom1904, awaitsCalculation };
}

async function readSharedStrings(part: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  let current = '';
  let inText = false;
  let inPhoneticGuide = false;
  await visitXml(part, {
    open(name) {
      if (name === 'si') current = '';
      else if (name === 'rPh') inPhoneticGuide = true;
      inText = name === 't' && !inPhoneticGuide;
    },
    text(text) {
      if (inText) current += text;
    },
    close(name) {
      inText = false;
      if (name === 'si') strings.push(unescapeText(current));
      else if (name === 'rPh') inPhoneticGuide = false;
    },
  });
  return strings;
}

/** Of the formats that a workbook need not spell out, those for percentages and dates matter here. */
function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? 'yyyy-mm-dd' : 'General';
}

async function readStyles(part: ZipEntry | undefined, countsFrom1904: boolean): Promise<NumberStyle[]> {
  const formats = new Map<number, string>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  await visitXml(part, {
    open(name, { numFmtId = '0', formatCode }) {
      const id = Number(numFmtId);
      if (name === 'numFmt') formats.set(id, formatCode);
      else if (name === 'cellXfs') inCellStyles = true;
      else if (name === 'xf' && inCellStyles) {
        styles.push(numberStyle(formats.get(id) ?? builtInFormat(id), countsFrom1904));
      }
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return styles;
}
