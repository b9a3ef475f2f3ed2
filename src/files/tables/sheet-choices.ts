/** The user's own word on what each sheet holds, which goes before its name and its header. */
import { quote } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { simplify } from '../cells/text.js';
import type { Report } from '../report.js';
import { fullNameOf, type Sheet } from '../sheet.js';
import { LAYOUTS, type LayoutName } from './layouts.js';
import { tableNamed } from './synonyms.js';

export type SheetKind = LayoutName | 'history';

const isCalled = (sheet: Sheet, name: string): boolean =>
  sheet.sheet === name ||
  `/${fullNameOf(sheet)}`.endsWith(`/${name}`) ||
  `/${sheet.file}`.endsWith(`/${name}`);

/** Each entry is `NAME=TABLE`. A sheet's choice is null where it is to be skipped. */
export function sheetChoices(
  entries: readonly string[],
  sheets: Sheet[],
  report: Report,
): Map<Sheet, SheetKind | null> {
  const choices = new Map<Sheet, SheetKind | null>();
  for (const entry of entries) {
    const [, name, word] = /^(.+)=([^=]*)$/s.exec(entry) ?? [];
    if (name === undefined) {
      report.fail({}, `Write the choice ${quote(entry)} as NAME=TABLE.`);
      continue;
    }
    const kind = word.trim() === '' ? null : simplify(word) === 'history' ? 'history' : tableNamed(word);
    const exact = sheets.filter((sheet) => fullNameOf(sheet) === name);
    const meant = exact.length > 0 ? exact : sheets.filter((sheet) => isCalled(sheet, name));
    if (kind === undefined) {
      const hint = didYouMean(word, [...Object.keys(LAYOUTS), 'history']);
      report.fail({}, `The choice ${quote(entry)} names no table.${hint}`);
    } else if (meant.length === 0) report.warn({}, `No file or sheet is called ${quote(name)}.`);
    else for (const sheet of meant) choices.set(sheet, kind);
  }
  return choices;
}
