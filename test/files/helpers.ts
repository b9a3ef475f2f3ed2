import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { importFiles } from '../../src/files/import.js';
import { FileError } from '../../src/files/report.js';
import { smallScenario } from '../scenario/fixtures.js';

export const file = (name, content) => ({ name, bytes: Buffer.from(content) });

export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));

/** Lays one file over the three stores. */
export const layOver = (name, content, options = {}, base = smallScenario()) =>
  importFiles([file(name, content)], options, base);

export const meansOf = ({ scenario }) => scenario.demand.map(({ mean }) => mean);

export const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');

export async function refusal(promise) {
  const error = await promise.then(
    () => expect.unreachable('The input was accepted.'),
    (thrown) => thrown,
  );
  if (!(error instanceof FileError)) throw error;
  return error;
}

/** A workbook as another program might write it. A cell that starts with `<` is the XML of that cell. */
export function workbook(sheets, { styles = '', strings = '', properties = '', after = '' } = {}) {
  const cell = (value) => {
    if (value === null) return '<c/>';
    if (typeof value === 'number') return `<c><v>${value}</v></c>`;
    return value.startsWith('<') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const names = Object.keys(sheets);
  const link = (id, type) => `<Relationship Id="${id}" Type="x/${type}" Target="/xl/${id}.xml"/>`;
  const listed = names.map((name, at) => {
    const state = name.startsWith('_') ? 'hidden' : 'visible';
    return `<x:sheet name="${name}" state="${state}" r:id="s${at}"/>`;
  });
  const links = [
    ...names.map((_, at) => link(`s${at}`, 'worksheet')),
    link('styles', 'styles'),
    link('text', 'sharedStrings'),
  ];
  return zip({
    'xl/workbook.xml': `<x:workbook>${properties}<x:sheets>${listed.join('')}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    'xl/text.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => {
        const rows = sheets[name].map((row) => `<row>${row.map(cell).join('')}</row>`);
        return [`xl/s${at}.xml`, `<worksheet><sheetData>${rows.join('')}</sheetData>${after}</worksheet>`];
      }),
    ),
  });
}
