/** The rows that a change can reach in each table, given or implied, with the values in force. */
import { productInForce, rateOf, settingsInForce, withDefaults } from '../in-force/defaults.js';
import type { ScenarioPatch } from '../edits/merge.js';
import { normalCdf } from '../math/normal.js';
import { isCodeTable, joinKey, type Row, rowKey, rowsOf } from '../tables/rows.js';
import { supplyInForce } from '../in-force/supply.js';
import type { Demand, Scenario } from '../types.js';
import { rescaleCovariance, stdDevsOf } from '../edits/variances.js';
import type { Edit } from './edit.js';

function changeEach<T extends object>(
  rows: T[],
  edit: Edit,
  inForce: (row: T, index: number) => object,
): ScenarioPatch {
  const { table } = edit.change.parameter;
  for (const [index, row] of rows.entries()) {
    if (!edit.matchesRow(row)) continue;
    const value = (inForce(row, index) as Row)[edit.field];
    // Among all rows, one without a limit keeps having none. To name it is a mistake.
    if (value === undefined && !edit.isSet && isCodeTable(table) && edit.names(table)) {
      edit.refuse(row, `There is no ${edit.field} to ${edit.change.operation}. SET one instead.`);
    }
    edit.write(row, edit.valueFor(row, value));
  }
  return { [table]: table === 'settings' ? edit.rows[0] : edit.rows };
}

/** For a table whose values in force are its own, or its fields' defaults. */
export function changeRows(scenario: Scenario, edit: Edit): ScenarioPatch {
  const { table } = edit.change.parameter;
  return changeEach(rowsOf(scenario, table), edit, (row) => withDefaults(table, row));
}

export function changeProducts({ products }: Scenario, edit: Edit): ScenarioPatch {
  return changeEach(products, edit, (row) => {
    const product = productInForce(row);
    return { serviceLevel: normalCdf(product.safetyFactor), ...product };
  });
}

/** To SET a figure for named DCs and named zones gives each such DC that room. */
export function changeZones({ zones: given = [] }: Scenario, edit: Edit): ScenarioPatch {
  const { dcs, zones } = edit.change.parameter;
  const named =
    edit.isSet && !edit.isReset ? dcs?.flatMap((dc) => zones?.map((zone) => ({ dc, zone })) ?? []) : [];
  const rooms = new Map([...(named ?? []), ...given].map((row) => [rowKey('zones', row), row]));
  return changeEach([...rooms.values()], edit, (row) => row);
}

export function changeSources({ settings, products, sources = [] }: Scenario, edit: Edit): ScenarioPatch {
  const rates = new Map(
    products.map((row) => [row.code, rateOf(productInForce(row), settingsInForce(settings))]),
  );
  return changeEach(sources, edit, (row) => ({ costPerUnitDistance: rates.get(row.product), ...row }));
}

export function changeDemand(scenario: Scenario, edit: Edit): ScenarioPatch {
  if (edit.field !== 'stdDev') return changeRows(scenario, edit);
  const fromMatrix = new Map(scenario.correlations.map((entry) => [entry.product, stdDevsOf(entry)]));
  const patch = changeEach(scenario.demand, edit, ({ product, retailer, stdDev = 0 }) => ({
    stdDev: fromMatrix.get(product)?.get(retailer) ?? stdDev,
  }));
  // A row that ends up saying what it said before must still move a matrix that said otherwise.
  const written = new Map((edit.rows as Demand[]).map((row) => [rowKey('demand', row), row.stdDev]));
  const correlations = scenario.correlations
    .filter(({ covariance }) => covariance)
    .map((entry) => {
      const rows = scenario.demand.filter((row) => row.product === entry.product && edit.matchesRow(row));
      return rescaleCovariance(
        entry,
        new Map(rows.map((row) => [row.retailer, written.get(rowKey('demand', row)) ?? 0])),
      );
    });
  return { ...patch, correlations };
}

export function changeSupply(scenario: Scenario, edit: Edit): ScenarioPatch {
  const { settings, products, dcs, supply } = scenario;
  const given = new Map(supply.map((row) => [rowKey('supply', row), row]));
  const rows = dcs.flatMap(({ code: dc }) =>
    products.map(({ code: product }) => given.get(joinKey(dc, product)) ?? { dc, product }),
  );
  const inForce = supplyInForce(scenario, settingsInForce(settings), products.map(productInForce)).flat();
  return changeEach(rows, edit, (_, index) => inForce[index]);
}
