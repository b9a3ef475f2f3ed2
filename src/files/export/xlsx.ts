/** Writes a workbook (ECMA-376). SheetJS cannot format whole columns as text, freeze a header or offer choices. */
import { writeZip } from '../formats/write-zip.js';
import { fileError } from '../report.js';
import type { OutputTable } from './table.js';
import { escapeXml, MAIN, STYLES, worksheetXml, XML_HEAD } from './xlsx-sheet.js';

const MOST = { rows: 1_048_576, columns: 16_384 };
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

function relationships(links: { type: string; path: string }[]): string {
  const items = links.map(
    ({ type, path }, at) => `<Relationship Id="rId${at + 1}" Type="${OFFICE}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${items.join('')}</Relationships>`;
}

export function writeXlsx(tables: readonly OutputTable[]): Buffer {
  for (const { name, rows, columns } of tables) {
    if (rows.length < MOST.rows && columns.length <= MOST.columns) continue;
    const message = `A sheet holds ${MOST.rows} rows and ${MOST.columns} columns, too few for ${name}. Export a zip of CSV files.`;
    throw fileError({}, message, 'LIMIT_EXCEEDED');
  }
  const strings = new Map<string, number>();
  const sheets = tables.map((table, at) => ({
    type: 'worksheet',
    path: `worksheets/sheet${at + 1}.xml`,
    content: worksheetXml(table, strings),
  }));
  const items = [...strings.keys()].map((text) => `<si><t xml:space="preserve">${escapeXml(text)}</t></si>`);
  const xml = (body: string): Buffer => Buffer.from(XML_HEAD + body);
  const parts = [
    ...sheets,
    {
      type: 'sharedStrings',
      path: 'sharedStrings.xml',
      content: xml(`<sst xmlns="${MAIN}">${items.join('')}</sst>`),
    },
    { type: 'styles', path: 'styles.xml', content: xml(STYLES) },
  ];
  const listed = tables.map(
    ({ name }, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const types = [{ type: 'sheet.main', path: 'workbook.xml' }, ...parts].map(
    ({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  return writeZip({
    '[Content_Types].xml': xml(
      `<Types xmlns="${PACKAGE}/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        `<Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
    ),
    '_rels/.rels': xml(relationships([{ type: 'officeDocument', path: 'xl/workbook.xml' }])),
    'xl/workbook.xml': xml(
      `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': xml(relationships(parts)),
    ...Object.fromEntries(parts.map(({ path, content }) => [`xl/${path}`, content])),
  });
}
