/** Changes to the tables whose rows stand for themselves, and to supply, whose rows may be implied. */
import { dcsInForce, productInForce, rateOf, settingsInForce, withDefaults } from '../defaults.js';
import { normalCdf } from '../normal.js';
import { rescaleCovariance } from '../rescale.js';
import { isCodeTable, joinKey, type Row, rowsOf, withField } from '../rows.js';
import { supplyInForce } from '../supply.js';
import type { Correlation, Product, Scenario, Supply } from '../types.js';
import type { Edit } from './edit.js';

type Changed = Partial<Scenario>;

function read(row: object, field: string): unknown {
  return (row as Row)[field];
}

function changeEach<T extends object>(
  rows: T[],
  edit: Edit,
  inForce: (row: T, index: number) => object,
): T[] {
  const { table } = edit.change.parameter;
  return rows.map((row, index) => {
    if (!edit.matchesRow(row)) return row;
    const value = read(inForce(row, index), edit.field);
    // Among all rows, one without a limit keeps having none. To name it is a mistake.
    if (value === undefined && !edit.isSet && isCodeTable(table) && edit.names(table)) {
      edit.refuse(row, `There is no ${edit.field} to ${edit.change.operation}. SET one instead.`);
    }
    return edit.applyTo(row, value);
  });
}

/** For a table whose values in force are its own, or its fields' defaults. */
export function changeRows(scenario: Scenario, edit: Edit): Changed {
  const { table } = edit.change.parameter;
  const rows = changeEach(rowsOf(scenario, table), edit, (row) => withDefaults(table, row));
  return { [table]: table === 'settings' ? rows[0] : rows };
}

export function changeDcs(scenario: Scenario, edit: Edit): Changed {
  const inForce = dcsInForce(scenario);
  return { dcs: changeEach(scenario.dcs, edit, (_, index) => inForce[index]) };
}

/** To SET a figure for named DCs and named zones gives each such DC that room. */
export function changeZones(scenario: Scenario, edit: Edit): Changed {
  const rooms = new Map(scenario.zones?.map((row) => [joinKey(row.dc, row.zone), row]));
  const { dcs, zones } = edit.change.parameter;
  for (const dc of edit.isSet && !edit.isReset ? (dcs ?? []) : []) {
    for (const zone of zones ?? [])
      rooms.set(joinKey(dc, zone), rooms.get(joinKey(dc, zone)) ?? { dc, zone });
  }
  return changeRows({ ...scenario, zones: [...rooms.values()] }, edit);
}

export function changeSources({ settings, products, sources = [] }: Scenario, edit: Edit): Changed {
  const rates = new Map(
    products.map((row) => [row.code, rateOf(productInForce(row), settingsInForce(settings))]),
  );
  return {
    sources: changeEach(sources, edit, (row) => ({ costPerUnitDistance: rates.get(row.product), ...row })),
  };
}

/** serviceLevel and safetyFactor say the same thing, so the one that is changed takes the other's place. */
export function changeProducts({ products }: Scenario, edit: Edit): Changed {
  const withBoth = (row: Product): object => {
    const product = productInForce(row);
    return { serviceLevel: normalCdf(product.safetyFactor), ...product };
  };
  const other = edit.field === 'serviceLevel' ? 'safetyFactor' : 'serviceLevel';
  return {
    products: changeEach(products, edit, withBoth).map((row) =>
      row.serviceLevel !== undefined && row.safetyFactor !== undefined
        ? withField(row, other, undefined)
        : row,
    ),
  };
}

/** The standard deviations that a full matrix puts in force, by retailer. */
export function stdDevsOf({ retailers = [], covariance = [] }: Correlation): Map<string, number> {
  return new Map(retailers.map((code, index) => [code, Math.sqrt(covariance[index][index])]));
}

export function changeDemand(scenario: Scenario, edit: Edit): Changed {
  if (edit.field !== 'stdDev') return changeRows(scenario, edit);
  const fromMatrix = new Map(scenario.correlations.map((entry) => [entry.product, stdDevsOf(entry)]));
  const changed = new Map(scenario.correlations.map((entry) => [entry.product, new Map<string, number>()]));
  const demand = scenario.demand.map((row) => {
    if (!edit.matchesRow(row)) return row;
    const result = edit.applyTo(row, fromMatrix.get(row.product)?.get(row.retailer) ?? row.stdDev ?? 0);
    changed.get(row.product)?.set(row.retailer, result.stdDev ?? 0);
    return result;
  });
  const correlations = scenario.correlations.map((entry) =>
    rescaleCovariance(entry, changed.get(entry.product) ?? new Map()),
  );
  return { demand, correlations };
}

export function changeSupply(scenario: Scenario, edit: Edit): Changed {
  const rows = new Map(scenario.supply.map((row) => [joinKey(row.dc, row.product), row]));
  const inForce = supplyInForce(
    scenario,
    settingsInForce(scenario.settings),
    scenario.products.map(productInForce),
  );
  for (const [j, { code: dc }] of scenario.dcs.entries()) {
    for (const [l, { code: product }] of scenario.products.entries()) {
      const key = joinKey(dc, product);
      const row: Supply = rows.get(key) ?? { dc, product };
      if (!edit.matchesRow(row)) continue;
      const result = edit.applyTo(row, read(inForce[j][l], edit.field));
      if (rows.has(key) || !edit.isReset) rows.set(key, result);
    }
  }
  return { supply: [...rows.values()] };
}
