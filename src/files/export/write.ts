import { quote } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { fileError } from '../report.js';
import { writeCsv, writeCsvZip } from './csv.js';
import type { ScenarioFormat, TableFormat } from './formats.js';
import { scenarioJson, scenarioTables } from './scenario.js';
import type { OutputTable } from './table.js';
import { writeXlsx } from './xlsx.js';

/** A workbook and a zip hold every table. A CSV file holds the one that is named. */
export function writeTables(tables: OutputTable[], format: TableFormat, only?: string): Buffer {
  if (format === 'xlsx') return writeXlsx(tables);
  if (format === 'zip') return writeCsvZip(tables);
  const table = tables.find(({ name }) => name.toLowerCase() === only?.toLowerCase());
  if (table) return writeCsv(table);
  const names = tables.map(({ name }) => name).join(', ');
  const given = only === undefined ? '' : `, and there is none named ${quote(only)}`;
  throw fileError({}, `A CSV file holds one table${given}. The tables are ${names}.`);
}

/** The conic form is not among these: it can be too large to hold, so `writeLp` gives it in pieces. */
export function writeScenario(
  scenario: Scenario,
  format: Exclude<ScenarioFormat, 'lp'>,
  table?: string,
): Buffer {
  if (format === 'json') return Buffer.from(scenarioJson(scenario));
  return writeTables(scenarioTables(scenario), format, table);
}
