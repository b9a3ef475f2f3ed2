/** Lays rows over a scenario: removals first, then tables to replace, then upserts by key. */
import { checkScenario, DOCUMENT_FIELDS } from './check.js';
import { usesMatrix, usesStructure } from './checks/correlation-lists.js';
import { checkFieldNames } from './checks/field-names.js';
import { faultOfNumber } from './checks/values.js';
import { InputError, invalid, type Problem, quote } from './problems.js';
import { type Removals, removeRows } from './remove.js';
import { rescaleCovariance } from './rescale.js';
import { isAbsent, isRow, LIST_TABLE_NAMES, pairKey, type Row, rowKey, rowsOf } from './rows.js';
import { didYouMean } from './suggest.js';
import { TABLE_NAMES, TABLES } from './tables.js';
import type { Correlation, CorrelationPair, Demand, ListTableName, Scenario, TableName } from './types.js';

/** Part of a document. A field that is left out stays as it is, and null resets it. Every value is checked. */
export type ScenarioPatch = { [T in ListTableName]?: readonly object[] | null } & {
  formatVersion?: number | null;
  name?: string | null;
  description?: string | null;
  settings?: object | null;
  /** Tables that the patch's rows replace. Rows of other tables that this leaves dangling are errors. */
  replace?: readonly TableName[] | null;
  remove?: Removals | null;
};

/**
 * Throws an InputError whose paths lead into the patch. A problem in a row that the patch does not hold has
 * a path that starts with "scenario".
 */
export function overlay(base: Scenario, patch: ScenarioPatch): Scenario {
  if (!isRow(patch as unknown))
    throw new InputError([
      invalid([], `Rows to lay over a scenario must come in a JSON object, but this is ${quote(patch)}.`),
    ]);
  const problems: Problem[] = [];
  checkFieldNames(patch, [...DOCUMENT_FIELDS, 'replace', 'remove'], (path, message) =>
    problems.push(invalid(path, message)),
  );
  const kept = removeRows(base, patch.remove, problems);
  const replaced = readReplaced(patch.replace, problems);

  const { formatVersion, name, description, settings } = patch;
  const merged = assign(kept, { formatVersion, name, description });
  const oldSettings = replaced.has('settings') || settings === null ? {} : kept.settings;
  merged.settings = isRow(settings) ? assign(oldSettings, settings) : (settings ?? oldSettings);
  const origins = new Map<string, Map<number, number>>();
  for (const table of LIST_TABLE_NAMES) {
    const old = replaced.has(table) ? [] : rowsOf(kept, table);
    const given = patch[table] ?? [];
    const origin = new Map<number, number>();
    merged[table] = Array.isArray(given) ? upsert(table, old, given, origin) : given;
    origins.set(table, origin);
  }
  if (Array.isArray(merged.correlations))
    merged.correlations = followStdDevs(merged.correlations, kept, patch);

  try {
    const scenario = checkScenario(merged);
    if (problems.length === 0) return scenario;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const problem of error.problems)
      problems.push({ ...problem, path: locate(problem.path, origins, patch) });
  }
  throw new InputError(problems);
}

function readReplaced(input: unknown, problems: Problem[]): Set<unknown> {
  const names: unknown[] = [input ?? []].flat();
  names.forEach((name, index) => {
    if (TABLE_NAMES.includes(name as TableName)) return;
    const hint = typeof name === 'string' ? didYouMean(name, TABLE_NAMES) : '';
    problems.push(invalid(['replace', index], `There is no table ${quote(name)} to replace.${hint}`));
  });
  return new Set(names);
}

/** Spreading defines each key as it is, so one called __proto__ stays a key and is refused as unknown. */
function assign(old: object, given: object): Row {
  const entries = Object.entries(given);
  const isClean = entries.every(([, value]) => value !== undefined);
  return {
    ...old,
    ...(isClean ? given : Object.fromEntries(entries.filter(([, value]) => value !== undefined))),
  };
}

/**
 * A row whose key is faulty or repeated is appended, so that the checks refuse it.
 * `origin` learns which row of the patch went to each position.
 */
function upsert(table: ListTableName, old: Row[], given: unknown[], origin: Map<number, number>): unknown[] {
  if (given.length === 0) return old;
  const rows: unknown[] = [...old];
  const positions = new Map(old.map((row, position) => [rowKey(table, row), position]));
  const isKeyed = (row: unknown): row is Row =>
    isRow(row) && TABLES[table].key.every((field) => isAbsent(row[field]) || typeof row[field] === 'string');
  for (const [index, row] of given.entries()) {
    const position = isKeyed(row) ? positions.get(rowKey(table, row)) : undefined;
    if (position === undefined || origin.has(position)) origin.set(rows.push(row) - 1, index);
    else {
      rows[position] = (table === 'correlations' ? mergeEntry : assign)(old[position], row as Row);
      origin.set(position, index);
    }
  }
  return rows;
}

function mergeEntry(old: Row, given: Row): Row {
  if (usesMatrix(old) ? usesStructure(given) : usesMatrix(given)) return given;
  if (!Array.isArray(given.pairs)) return assign(old, given);
  const isPair = (pair: unknown): pair is CorrelationPair =>
    isRow(pair) && typeof pair.a === 'string' && typeof pair.b === 'string';
  const replaced = new Set(given.pairs.filter(isPair).map(pairKey));
  const others = ((old.pairs ?? []) as CorrelationPair[]).filter((pair) => !replaced.has(pairKey(pair)));
  // The patch's pairs come first, so that a problem's path counts them as the patch does.
  return assign(old, { ...given, pairs: [...given.pairs, ...others] });
}

/** A matrix that the patch leaves alone follows the standard deviations that the patch changes. */
function followStdDevs(entries: unknown[], kept: Scenario, patch: ScenarioPatch): unknown[] {
  const matrices = new Set<unknown>(
    kept.correlations.flatMap((entry) => (entry.covariance ? [entry.covariance] : [])),
  );
  if (matrices.size === 0 || !Array.isArray(patch.demand)) return entries;
  const before = new Map(kept.demand.map((row) => [rowKey('demand', row), row.stdDev]));
  const changed = (patch.demand.filter(isRow) as unknown as Demand[]).filter(
    (row) =>
      typeof row.retailer === 'string' &&
      typeof row.product === 'string' &&
      row.stdDev !== undefined &&
      !faultOfNumber(row.stdDev ?? 0, { min: 0 }) &&
      (row.stdDev ?? undefined) !== before.get(rowKey('demand', row)),
  );
  return entries.map((entry) => {
    if (!isRow(entry) || !matrices.has(entry.covariance) || !Array.isArray(entry.retailers)) return entry;
    if (entry.retailers.length !== (entry.covariance as unknown[]).length) return entry;
    const rows = changed.filter((row) => row.product === entry.product);
    return rescaleCovariance(
      entry as unknown as Correlation,
      new Map(rows.map((row) => [row.retailer, row.stdDev ?? 0])),
    );
  });
}

function locate(path: string[], origins: Map<string, Map<number, number>>, patch: ScenarioPatch): string[] {
  const [table, position, ...rest] = path;
  if (table === 'settings' && isAbsent(patch.settings)) return ['scenario', ...path];
  if (position === undefined || !origins.has(table)) return path;
  const index = origins.get(table)?.get(Number(position));
  return index === undefined ? ['scenario', ...path] : [table, String(index), ...rest];
}
