import { KnownCodes } from './checks/codes.js';
import { checkDefiniteness } from './checks/definiteness.js';
import { checkFieldNames } from './checks/field-names.js';
import { Report } from './checks/report.js';
import { checkRules } from './checks/rules.js';
import { checkLaneCount, type SizeLimits } from './checks/size.js';
import { readSettings, readTable } from './checks/tables.js';
import { faultOfName, faultOfText } from './checks/values.js';
import { InputError, invalid, quote, refuseIfAny } from './messages/problems.js';
import { isAbsent, isCodeTable, isRow, LIST_TABLE_NAMES, type Row, setRows } from './tables/rows.js';
import { TABLE_NAMES } from './tables/description.js';
import { FORMAT_VERSION, type Scenario } from './types.js';

export const DOCUMENT_FIELDS = ['formatVersion', 'name', 'description', ...TABLE_NAMES];
const DEFAULT_NAME = 'Untitled scenario';

export function emptyScenario(name = DEFAULT_NAME): Scenario {
  return checkScenario({ name, products: [], dcs: [], retailers: [], demand: [] });
}

/** Gives a copy of the document with no nulls and every table, or throws an InputError with all its problems. */
export function checkScenario(document: unknown, limits: SizeLimits = {}): Scenario {
  if (!isRow(document)) {
    throw new InputError([invalid([], `A scenario must be a JSON object, but this is ${quote(document)}.`)]);
  }
  const report = new Report();
  checkVersion(document.formatVersion, report);
  checkFieldNames(document, DOCUMENT_FIELDS, (path, message) => report.add(path, message));

  const codes = new KnownCodes();
  const draft: Row = {
    formatVersion: FORMAT_VERSION,
    ...readHeading(document, report),
    settings: readSettings(document.settings, codes, report),
  };
  let canResolveCodes = true;
  for (const table of LIST_TABLE_NAMES) {
    const rows = readTable(table, document[table], codes, report);
    setRows(draft, table, rows ?? []);
    if (!isCodeTable(table)) continue;
    if (rows) codes.learn(table, rows as { code: string }[]);
    else canResolveCodes = false;
  }
  const scenario = draft as unknown as Scenario;
  checkLaneCount(scenario, limits);
  checkRules(canResolveCodes ? scenario : withoutReferences(scenario), report);
  checkDefiniteness(scenario, report, limits);
  refuseIfAny(report.problems);
  return scenario;
}

/** What can still be checked when a table of codes could not be read. */
function withoutReferences(scenario: Scenario): Scenario {
  return { ...scenario, demand: [], zones: [], sources: [], supply: [], lanes: [] };
}

function checkVersion(version: unknown, report: Report): void {
  if (isAbsent(version) || version === FORMAT_VERSION) return;
  const message =
    typeof version === 'number' && version > FORMAT_VERSION
      ? `formatVersion ${version} needs a newer release of Larder. This one reads version ${FORMAT_VERSION}.`
      : `formatVersion must be the number ${FORMAT_VERSION}, but is ${quote(version)}.`;
  report.add(['formatVersion'], message);
}

function readHeading(document: Row, report: Report): Row {
  const heading: Row = { name: DEFAULT_NAME };
  for (const field of ['name', 'description']) {
    const value = document[field];
    if (isAbsent(value)) continue;
    const fault = field === 'name' ? faultOfName(value) : faultOfText(value);
    if (fault) report.add([field], `${field} ${fault}`);
    heading[field] = value;
  }
  return heading;
}
