/**
 * The one way in which a scenario is edited, be it by an overlay or by a change: removals first, then tables to
 * replace, then upserts by key, then what follows from those. The patch's cells may be faulty: the caller checks them.
 */
import { usesMatrix, usesStructure } from '../checks/correlation-lists.js';
import { faultOfNumber } from '../checks/values.js';
import { invalid, type Problem, quote } from '../messages/problems.js';
import { type Removals, removeRows } from './remove.js';
import {
  isAbsent,
  isRow,
  LIST_TABLE_NAMES,
  pairKey,
  type Row,
  rowKey,
  rowsOf,
  withField,
} from '../tables/rows.js';
import { didYouMean } from '../messages/suggest.js';
import { TABLE_NAMES, TABLES } from '../tables/description.js';
import type { Correlation, CorrelationPair, Demand, ListTableName, Scenario, TableName } from '../types.js';
import { rescaleCovariance, stdDevsOf, withStdDev } from './variances.js';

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

export interface Merged {
  /** It shares its unchanged rows with the base. */
  document: Row;
  /** By table: for a position in the document, which of the patch's rows went there. */
  origins: Map<string, Map<number, number>>;
  /** Those of `remove` and `replace`. */
  problems: Problem[];
}

export function merge(base: Scenario, patch: ScenarioPatch): Merged {
  const problems: Problem[] = [];
  const kept = removeRows(base, patch.remove, rowsIn(patch.products), problems);
  const replaced = readReplaced(patch.replace, problems);

  const { formatVersion, name, description, settings } = patch;
  const document = assign(kept, { formatVersion, name, description });
  const oldSettings = replaced.has('settings') || settings === null ? {} : kept.settings;
  document.settings = isRow(settings) ? assign(oldSettings, settings) : (settings ?? oldSettings);
  const origins: Merged['origins'] = new Map();
  for (const table of LIST_TABLE_NAMES) {
    const origin = new Map<number, number>();
    origins.set(table, origin);
    if (isAbsent(patch[table]) && !replaced.has(table)) continue;
    const old = replaced.has(table) ? [] : rowsOf(kept, table);
    const given = patch[table] ?? [];
    document[table] = Array.isArray(given) ? upsert(table, old, given, origin) : given;
  }
  const { correlations, demand } = document;
  if (Array.isArray(correlations) && Array.isArray(demand)) {
    const given = rowsIn(patch.demand);
    document.correlations = followStdDevs(correlations, kept, given);
    if (!replaced.has('demand')) document.demand = keepVariances(demand, base, correlations, given);
  }
  return { document, origins, problems };
}

function rowsIn(list: unknown): Row[] {
  return Array.isArray(list) ? list.filter(isRow) : [];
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
  const row: Row = { ...old, ...given };
  for (const [field, value] of Object.entries(given)) {
    const isSet = Object.hasOwn(old, field);
    if (value === undefined && isSet) row[field] = (old as Row)[field];
    else if (value === undefined || (value === null && isSet)) delete row[field];
  }
  return row;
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
      rows[position] = (MERGERS[table] ?? assign)(old[position], row as Row);
      origin.set(position, index);
    }
  }
  return rows;
}

const MERGERS: Partial<Record<ListTableName, (old: Row, given: Row) => Row>> = {
  products: mergeProduct,
  correlations: mergeEntry,
};

/** serviceLevel and safetyFactor say the same thing, so the one that is given takes the other's place. */
function mergeProduct(old: Row, given: Row): Row {
  if (!isAbsent(given.serviceLevel)) return assign(withField(old, 'safetyFactor', undefined), given);
  return assign(isAbsent(given.safetyFactor) ? old : withField(old, 'serviceLevel', undefined), given);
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
function followStdDevs(entries: unknown[], kept: Scenario, given: Row[]): unknown[] {
  const matrices = new Set<unknown>(
    kept.correlations.flatMap((entry) => (entry.covariance ? [entry.covariance] : [])),
  );
  if (matrices.size === 0 || given.length === 0) return entries;
  const before = new Map(kept.demand.map((row) => [rowKey('demand', row), row.stdDev]));
  const changed = (given as unknown as Demand[]).filter(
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

/** A demand that leaves its product's matrix keeps the variance that it had there, unless the patch gives another. */
function keepVariances(demand: unknown[], base: Scenario, entries: unknown[], given: Row[]): unknown[] {
  const left = new Map<unknown, Map<unknown, number>>();
  for (const old of base.correlations.filter(({ covariance }) => covariance)) {
    const { retailers } = rowsIn(entries).find(({ product }) => product === old.product) ?? {};
    if (retailers === old.retailers) continue;
    const stdDevs: Map<unknown, number> = stdDevsOf(old);
    for (const code of Array.isArray(retailers) ? retailers : []) stdDevs.delete(code);
    left.set(old.product, stdDevs);
  }
  if (left.size === 0) return demand;
  for (const row of given) if (!isAbsent(row.stdDev)) left.get(row.product)?.delete(row.retailer);
  return demand.map((row) => {
    const stdDev = isRow(row) ? left.get(row.product)?.get(row.retailer) : undefined;
    return stdDev === undefined ? row : withStdDev(row as Demand, stdDev);
  });
}
