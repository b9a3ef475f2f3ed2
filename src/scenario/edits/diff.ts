/** What differs between two scenarios, in what they say: a default that is spelled out differs from one that is not. */
import { type Cell, pairKey, type Row, rowKey, rowsOf, type Subject, subjectOf } from '../tables/rows.js';
import { fieldsOf, TABLE_NAMES, TABLES } from '../tables/description.js';
import type { Correlation, Scenario, TableName } from '../types.js';

export interface FieldDiff {
  field: string;
  /** For `pairs` and `covariance`, whose cell it is. */
  retailers?: [string, string];
  before: Cell | null;
  after: Cell | null;
}

export const DIFF_KINDS = ['ADDED', 'CHANGED', 'REMOVED'] as const;

export interface RowDiff {
  table: TableName;
  kind: (typeof DIFF_KINDS)[number];
  key: Subject;
  fields: FieldDiff[];
}

export interface ScenarioDiff {
  /** The name and the description. */
  fields: FieldDiff[];
  rows: RowDiff[];
}

export interface TableSummary {
  table: TableName;
  added: number;
  changed: number;
  removed: number;
}

export function diffScenarios(before: Scenario, after: Scenario): ScenarioDiff {
  return {
    fields: diffFields(['name', 'description'], before, after),
    rows: TABLE_NAMES.flatMap((table) => diffTable(table, rowsOf(before, table), rowsOf(after, table))),
  };
}

export function summarizeDiff({ rows }: ScenarioDiff): TableSummary[] {
  const summaries = new Map<TableName, TableSummary>();
  for (const { table, kind } of rows) {
    const summary = summaries.get(table) ?? { table, added: 0, changed: 0, removed: 0 };
    summary[kind.toLowerCase() as Lowercase<typeof kind>]++;
    summaries.set(table, summary);
  }
  return [...summaries.values()];
}

function diffFields(names: string[], before: object = {}, after: object = {}): FieldDiff[] {
  const [old, now] = [before, after] as Record<string, Cell | undefined>[];
  return names
    .filter((field) => old[field] !== now[field])
    .map((field) => ({ field, before: old[field] ?? null, after: now[field] ?? null }));
}

function diffTable(table: TableName, before: Row[], after: Row[]): RowDiff[] {
  const names = fieldsOf(table)
    .map(([name]) => name)
    .filter((name) => !TABLES[table].key.includes(name));
  const diffs: RowDiff[] = [];
  const compare = (old: Row | undefined, now: Row | undefined): void => {
    let fields = diffFields(names, old, now);
    if (table === 'correlations') fields = fields.concat(diffPairs(old, now), diffMatrices(old, now));
    const kind = !old ? 'ADDED' : !now ? 'REMOVED' : 'CHANGED';
    if (kind !== 'CHANGED' || fields.length > 0)
      diffs.push({ table, kind, key: subjectOf(table, now ?? old ?? {}), fields });
  };
  const unmatched = new Map(before.map((row) => [rowKey(table, row), row]));
  for (const row of after) {
    const key = rowKey(table, row);
    compare(unmatched.get(key), row);
    unmatched.delete(key);
  }
  for (const row of unmatched.values()) compare(row, undefined);
  return diffs;
}

function diffPairs(before: Partial<Correlation> = {}, after: Partial<Correlation> = {}): FieldDiff[] {
  const cells = new Map<string, FieldDiff>();
  for (const [side, { pairs = [] }] of [
    ['before', before],
    ['after', after],
  ] as const) {
    for (const pair of pairs) {
      const cell = cells.get(pairKey(pair)) ?? {
        field: 'pairs',
        retailers: [pair.a, pair.b],
        before: null,
        after: null,
      };
      cell[side] = pair.correlation;
      cells.set(pairKey(pair), cell);
    }
  }
  return [...cells.values()].filter((cell) => cell.before !== cell.after);
}

function diffMatrices(before: Partial<Correlation> = {}, after: Partial<Correlation> = {}): FieldDiff[] {
  const codes = [...new Set([...(after.retailers ?? []), ...(before.retailers ?? [])])];
  const [old, now] = [before, after].map(({ retailers = [], covariance = [] }) => {
    const places = codes.map((code) => retailers.indexOf(code));
    return (i: number, k: number): number | null =>
      places[i] < 0 || places[k] < 0 ? null : covariance[places[i]][places[k]];
  });
  const cells: FieldDiff[] = [];
  for (let i = 0; i < codes.length; i++) {
    for (let k = i; k < codes.length; k++) {
      if (old(i, k) === now(i, k)) continue;
      cells.push({
        field: 'covariance',
        retailers: [codes[i], codes[k]],
        before: old(i, k),
        after: now(i, k),
      });
    }
  }
  return cells;
}
