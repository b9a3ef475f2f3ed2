/** From files of sales to an estimate of demand. */
import type { Scenario } from '../../scenario/types.js';
import { Opener } from '../formats/open.js';
import { sheetOfRecords } from '../formats/records.js';
import type { HistoryOptions, Input } from '../options.js';
import { Report, type FileWarning } from '../report.js';
import { locate, titleOf, type Sheet } from '../sheet.js';
import { settle, startReading } from '../tables/start-reading.js';
import { readHistory, type HistoryEstimate } from './read-history.js';
import { findHistoryShape, HISTORY, NO_HISTORY, NOT_A_HISTORY } from './shape.js';

/** With a scenario, the history must be of its products and retailers. */
export async function estimateFromFiles(
  inputs: Input[],
  options: HistoryOptions = {},
  scenario?: Scenario,
): Promise<HistoryEstimate & { warnings: FileWarning[] }> {
  const report = new Report();
  const opener = new Opener(options, report);
  const sheets: Sheet[] = [];
  for (const input of inputs) {
    const contents = await opener.open(input);
    sheets.push(
      ...contents.sheets,
      ...contents.documents.map(({ file, document }) => sheetOfRecords(file, document)),
    );
  }
  report.throwIfFailed();
  const reading = startReading(options, [HISTORY], [scenario], report);
  // A workbook may have a sheet for each product, and those must not be added up.
  const own = sheets.filter((sheet) => titleOf(sheet).toLowerCase() === options.product?.toLowerCase());
  const candidates = (own.length > 0 ? own : sheets).map((sheet) => ({
    sheet,
    shape: sheet.hidden ? undefined : findHistoryShape(sheet, reading.map),
  }));
  const found = candidates.flatMap(({ sheet, shape }) => (shape ? { sheet, shape } : []));
  for (const { sheet } of candidates.filter(({ shape }) => !shape)) {
    const at = locate(sheet);
    if (found.length > 0) report.warn(at, `Skipped: ${sheet.hidden ? 'the sheet is hidden' : NO_HISTORY}.`);
    else report.fail(at, NOT_A_HISTORY);
  }
  const finish = readHistory(found, reading);
  settle(reading);
  const estimate = finish();
  report.throwIfFailed();
  return { ...estimate!, warnings: report.warnings };
}
