/** Suggestions, alternatives and stress tests as tables. */
import type { Alternatives } from '../../analysis/decisions/alternatives.js';
import type { StressResult } from '../../analysis/decisions/stress.js';
import type { Candidates } from '../../analysis/suggestion/types.js';
import { emptyScenario } from '../../scenario/check.js';
import type { ResultFormat } from './formats.js';
import { COST_COLUMNS } from './plan.js';
import { scenarioJson, scenarioTables } from './scenario.js';
import { type OutputCell, type OutputTable, tableOf } from './table.js';
import { writeTables } from './write.js';

const listed = (codes: string[] | null): string | undefined => codes?.join(', ');

function summaryTable(name: string, figures: Record<string, OutputCell>): OutputTable {
  return { name, columns: [{ name: 'figure' }, { name: 'value' }], rows: Object.entries(figures) };
}

/** The file can be laid over the scenario as it is. */
export function writeCandidates(candidates: Candidates, format: ResultFormat, table = 'dcs'): Buffer {
  if (format === 'json') return Buffer.from(scenarioJson(candidates));
  const tables = scenarioTables({ ...emptyScenario(), ...candidates }).filter(
    ({ name }) => name in candidates,
  );
  return writeTables(tables, format, table);
}

export function alternativeTables({
  alternatives,
  withoutEachDc,
  alternativesProved: proved,
}: Alternatives): OutputTable[] {
  const ranked = alternatives.map((each, at) => ({
    ...each,
    ...each.plan.costs,
    rank: at + 1,
    openDcs: listed(each.openDcs),
    openedDcs: listed(each.openedDcs),
    closedDcs: listed(each.closedDcs),
    proved,
  }));
  const without = withoutEachDc.map((each) => ({ ...each, openDcs: listed(each.openDcs), proved }));
  const assignments = ranked.flatMap(({ rank, plan }) => plan.assignments.map((row) => ({ rank, ...row })));
  return [
    tableOf('alternatives', ranked, [
      'rank',
      'openDcs',
      'openedDcs',
      'closedDcs',
      'extraCost',
      'bound',
      'proved',
      ...COST_COLUMNS,
    ]),
    tableOf('withoutEachDc', without, ['dc', 'extraCost', 'total', 'bound', 'proved', 'openDcs', 'reason']),
    tableOf('alternativeAssignments', assignments, [
      'rank',
      'product',
      'retailer',
      'dc',
      'dailyDemand',
      'cost',
    ]),
  ];
}

export function writeAlternatives(
  result: Alternatives,
  format: ResultFormat,
  table = 'alternatives',
): Buffer {
  return format === 'json'
    ? Buffer.from(JSON.stringify(result))
    : writeTables(alternativeTables(result), format, table);
}

export function writeStress(result: StressResult, format: ResultFormat, table = 'regrets'): Buffer {
  if (format === 'json') return Buffer.from(JSON.stringify(result));
  const { futures, networks, ...summary } = result;
  const grid = (name: 'totals' | 'regrets'): OutputTable => ({
    name,
    columns: ['openDcs', 'isToday', 'worstRegret', ...futures.map((future) => future.name)].map((name) => ({
      name,
    })),
    rows: networks.map((network) => [
      listed(network.openDcs),
      network.isToday,
      network.worstRegret,
      ...network[name],
    ]),
  });
  const failures = networks.flatMap(({ openDcs, reasons }) =>
    reasons.flatMap((reason, at) =>
      reason ? [{ openDcs: listed(openDcs), future: futures[at].name, reason }] : [],
    ),
  );
  const tables = [
    summaryTable('summary', summary),
    grid('regrets'),
    grid('totals'),
    tableOf('futures', futures, ['name', 'best', 'bound', 'reason']),
    tableOf('reasons', failures, ['openDcs', 'future', 'reason']),
  ];
  return writeTables(tables, format, table);
}
