/** Changes to the tables whose rows stand for themselves, and to supply, whose rows may be implied. */
import { dcInForce, productInForce, settingsInForce, supplyInForce } from '../defaults.js';
import { normalCdf } from '../normal.js';
import { rescaleCovariance } from '../rescale.js';
import { type CodeTable, joinKey, type Row } from '../rows.js';
import type { Correlation, Product, Scenario, Supply } from '../types.js';
import { type Edit, withField } from './edit.js';

type Changed = Partial<Scenario>;

function read(row: object, field: string): unknown {
  return (row as Row)[field];
}

export function changeSettings({ settings }: Scenario, edit: Edit): Changed {
  return { settings: edit.applyTo(settings, read(settingsInForce(settings), edit.field)) };
}

function changeCoded<T extends { code: string }>(
  table: CodeTable,
  rows: T[],
  edit: Edit,
  inForce: (row: T) => object,
): T[] {
  return rows.map((row) => {
    if (!edit.matches(table, row.code)) return row;
    const value = read(inForce(row), edit.field);
    // Among all rows, one without a limit keeps having none. To name it is a mistake.
    if (value === undefined && !edit.isSet && edit.names(table)) {
      edit.refuse(row, `There is no ${edit.field} to ${edit.change.operation}. SET one instead.`);
    }
    return edit.applyTo(row, value);
  });
}

export function changeDcs({ dcs }: Scenario, edit: Edit): Changed {
  return { dcs: changeCoded('dcs', dcs, edit, dcInForce) };
}

export function changeRetailers({ retailers }: Scenario, edit: Edit): Changed {
  return { retailers: changeCoded('retailers', retailers, edit, (row) => row) };
}

/** serviceLevel and safetyFactor say the same thing, so the one that is changed takes the other's place. */
export function changeProducts({ products }: Scenario, edit: Edit): Changed {
  const withBoth = (row: Product): object => {
    const product = productInForce(row);
    return { serviceLevel: normalCdf(product.safetyFactor), ...product };
  };
  const other = edit.field === 'serviceLevel' ? 'safetyFactor' : 'serviceLevel';
  return {
    products: changeCoded('products', products, edit, withBoth).map((row) =>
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
  const fromMatrix = new Map(scenario.correlations.map((entry) => [entry.product, stdDevsOf(entry)]));
  const changed = new Map(scenario.correlations.map((entry) => [entry.product, new Map<string, number>()]));
  const demand = scenario.demand.map((row) => {
    if (!edit.matches('products', row.product) || !edit.matches('retailers', row.retailer)) return row;
    if (edit.field === 'mean') return edit.applyTo(row, row.mean);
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
  const products = scenario.products.filter(({ code }) => edit.matches('products', code)).map(productInForce);
  for (const { code: dc } of scenario.dcs.filter(({ code }) => edit.matches('dcs', code))) {
    for (const product of products) {
      const key = joinKey(dc, product.code);
      const row: Supply = rows.get(key) ?? { dc, product: product.code };
      const result = edit.applyTo(row, read(supplyInForce(product, row), edit.field));
      if (rows.has(key) || !edit.isReset) rows.set(key, result);
    }
  }
  return { supply: [...rows.values()] };
}
