/** Removes rows by key, and leaves nothing that refers to them. */
import { checkFieldNames } from '../checks/field-names.js';
import { faultOfCode } from '../checks/values.js';
import { invalid, type Problem, quote } from '../messages/problems.js';
import { describeRow, isAbsent, isRow, joinKey, LIST_TABLE_NAMES } from '../tables/rows.js';
import { pairKey, type Row, rowKey, rowsOf, setRows, withField } from '../tables/rows.js';
import { fieldsOf, TABLES } from '../tables/description.js';
import type { Correlation, ListTableName, Scenario } from '../types.js';

type Removable = ListTableName | 'correlationPairs';
export type Removals = { [T in Removable]?: readonly object[] | null };
type PairKey = { product: string; a: string; b: string };

const REMOVABLE: Removable[] = [...LIST_TABLE_NAMES, 'correlationPairs'];

function keyOf(table: Removable, row: object): string {
  return table === 'correlationPairs'
    ? joinKey((row as PairKey).product, pairKey(row as PairKey))
    : rowKey(table, row);
}

/** A zone's rooms go with its last product, unless one of the products that the same edit brings needs them. */
export function removeRows(
  base: Scenario,
  removals: unknown,
  newProducts: Row[],
  problems: Problem[],
): Scenario {
  if (isAbsent(removals)) return base;
  if (!isRow(removals)) {
    problems.push(invalid(['remove'], `remove must be an object of lists, but is ${quote(removals)}.`));
    return base;
  }
  checkFieldNames(removals, REMOVABLE, (path, message) =>
    problems.push(invalid(['remove', ...path], message)),
  );
  const gone = Object.fromEntries(
    REMOVABLE.map((table) => [table, readKeys(base, table, removals[table], problems)]),
  ) as Record<Removable, Set<string>>;

  const scenario = { ...base };
  for (const table of LIST_TABLE_NAMES) setRows(scenario, table, rowsLeft(base, table, gone));
  const zones = new Set([...scenario.products, ...newProducts].map(({ zone }) => zone));
  setRows(scenario, 'zones', scenario.zones?.filter(({ zone }) => zones.has(zone)) ?? []);
  scenario.supply = scenario.supply.map((row) =>
    gone.sources.has(rowKey('sources', row)) ? withField(row, 'plant', undefined) : row,
  );
  scenario.correlations = scenario.correlations.map((entry) =>
    pruneEntry(entry, gone.retailers, gone.correlationPairs),
  );
  return scenario;
}

/** A row whose key refers to what is gone goes too. Any other field that does is cleared. */
function rowsLeft(base: Scenario, table: ListTableName, gone: Record<Removable, Set<string>>): Row[] {
  let rows = rowsOf(base, table);
  if (gone[table].size > 0) rows = rows.filter((row) => !gone[table].has(rowKey(table, row)));
  for (const [name, field] of fieldsOf(table)) {
    if (field.type !== 'code' || !field.references) continue;
    const codes = gone[field.references];
    const dangles = (row: Row): boolean => codes.has(row[name] as string);
    rows = TABLES[table].key.includes(name)
      ? rows.filter((row) => !dangles(row))
      : rows.map((row) => (dangles(row) ? withField(row, name, undefined) : row));
  }
  return rows;
}

function readKeys(base: Scenario, table: Removable, input: unknown, problems: Problem[]): Set<string> {
  const keys = new Set<string>();
  if (isAbsent(input)) return keys;
  if (!Array.isArray(input) || !input.every(isRow)) {
    problems.push(
      invalid(['remove', table], `The ${table} to remove must be a list of objects, each with a row's key.`),
    );
    return keys;
  }
  const isPair = table === 'correlationPairs';
  const fields = isPair ? ['product', 'a', 'b'] : TABLES[table].key;
  const rows = isPair
    ? base.correlations.flatMap(({ product, pairs = [] }) => pairs.map((pair) => ({ product, ...pair })))
    : rowsOf(base, table);
  const present = new Set(rows.map((row) => keyOf(table, row)));
  input.forEach((row, index) => {
    const path = ['remove', table, String(index)];
    const before = problems.length;
    checkFieldNames(row, fields, (rest, message) => problems.push(invalid([...path, ...rest], message)));
    for (const field of fields) {
      const isOptional = table === 'lanes' && field === 'product';
      const fault = isAbsent(row[field]) ? !isOptional && 'is required.' : faultOfCode(row[field]);
      if (fault) problems.push(invalid([...path, field], `${field} ${fault}`));
    }
    if (problems.length > before) return;
    keys.add(keyOf(table, row));
    if (present.has(keyOf(table, row))) return;
    const name = isPair
      ? `pair of ${quote(row.a)} and ${quote(row.b)} for ${quote(row.product)}`
      : describeRow(table, row);
    problems.push({ code: 'NOT_FOUND', path, message: `There is no ${name} to remove.` });
  });
  return keys;
}

function pruneEntry(entry: Correlation, goneRetailers: Set<string>, gonePairs: Set<string>): Correlation {
  const { product, pairs, retailers, covariance } = entry;
  if (retailers && covariance) {
    const stays = (_: unknown, index: number): boolean => !goneRetailers.has(retailers[index]);
    if (retailers.every(stays)) return entry;
    return {
      product,
      retailers: retailers.filter(stays),
      covariance: covariance.filter(stays).map((row) => row.filter(stays)),
    };
  }
  return {
    ...entry,
    pairs: pairs?.filter(
      ({ a, b }) =>
        !goneRetailers.has(a) &&
        !goneRetailers.has(b) &&
        !gonePairs.has(keyOf('correlationPairs', { product, a, b })),
    ),
  };
}
