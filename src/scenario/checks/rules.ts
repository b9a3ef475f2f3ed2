/** The rules that span fields or rows. */
import { productInForce } from '../in-force/defaults.js';
import { LaneBook } from '../in-force/lanes.js';
import { quote } from '../messages/problems.js';
import type { Lane, Scenario, Supply } from '../types.js';
import { listCodes } from '../messages/wording.js';
import { checkNetwork } from './network.js';
import { checkCoordinates, checkPlantCoordinates, lacksCoordinates } from './places.js';
import type { Report } from './report.js';
import { SMALLEST_DIVISOR } from './values.js';

export function checkRules(scenario: Scenario, report: Report): void {
  const {
    minOpenDcs = 0,
    maxOpenDcs = Infinity,
    truckCapacity,
    truckCostPerDistance = 0,
  } = scenario.settings;
  if (minOpenDcs > maxOpenDcs) {
    report.about('settings', {})(
      ['minOpenDcs'],
      `minOpenDcs (${minOpenDcs}) is above maxOpenDcs (${maxOpenDcs}).`,
    );
  }
  if (truckCostPerDistance > 0 && truckCapacity === undefined) {
    report.about('settings', {})(
      ['truckCostPerDistance'],
      'truckCostPerDistance needs truckCapacity, to share the cost of a truck among its load.',
    );
  }
  checkProducts(scenario, report);
  checkNetwork(scenario, report);
  checkPlantCoordinates(scenario, report);
  checkLanes(scenario, report);
}

function checkProducts(scenario: Scenario, report: Report): void {
  for (const given of scenario.products) {
    const complain = report.about('products', given);
    if (given.serviceLevel !== undefined && given.safetyFactor !== undefined) {
      complain(['safetyFactor'], 'Give serviceLevel or safetyFactor, not both. A null clears either.');
    }
    const product = productInForce(given);
    if (!(product.holdingCost * product.inventoryWeight < SMALLEST_DIVISOR)) continue;
    const hasOrderCost = (row?: Supply): boolean => {
      const { stocked = true, orderCost, shipmentCost } = { ...product, ...row };
      return stocked && orderCost + product.transportWeight * shipmentCost > 0;
    };
    const rows = scenario.supply.filter((row) => row.product === product.code);
    const isInherited = rows.length === 0 || rows.length < scenario.dcs.length;
    const costly = rows.find(hasOrderCost);
    if (costly || (isInherited && hasOrderCost())) {
      complain(
        [
          product.holdingCost > 0 && product.inventoryWeight < product.holdingCost
            ? 'inventoryWeight'
            : 'holdingCost',
        ],
        `There is a cost per order${costly ? ` at DC ${quote(costly.dc)}` : ''} but no weighted holding cost, ` +
          'so the best order would be infinite. Give holdingCost and inventoryWeight values above 0.',
      );
    }
  }
}

function checkLanes(scenario: Scenario, report: Report): void {
  const forced = scenario.lanes.filter((row) => row.status === 'FORCED');
  const anyUnplaced = scenario.dcs.some(lacksCoordinates) || scenario.retailers.some(lacksCoordinates);
  if (forced.length < 2 && !anyUnplaced) return;
  const book = new LaneBook({ ...scenario, lanes: scenario.lanes.map(withoutRefusedFigures) });
  if (anyUnplaced) checkCoordinates(scenario, book, report);

  const blamed = new Set<Lane>();
  for (const { retailer, product } of scenario.demand) {
    const dcs = book
      .forcedDcs(book.retailerIndex.get(retailer) as number, book.productIndex.get(product) as number)
      .map((dc) => scenario.dcs[dc].code);
    if (dcs.length < 2) continue;
    const row = forced.findLast(
      (each) => each.retailer === retailer && (each.product ?? product) === product && dcs.includes(each.dc),
    ) as Lane;
    if (blamed.has(row)) continue;
    blamed.add(row);
    report.about('lanes', row)(
      ['status'],
      `The demand for ${quote(product)} has FORCED lanes from ${listCodes(dcs)}, but only one DC can serve it.`,
    );
  }
}

/** In a lane, NaN would read as a distance that is missing. */
function withoutRefusedFigures(row: Lane): Lane {
  return [row.unitCost, row.transitDays, row.distance].some(Number.isNaN)
    ? { ...row, unitCost: 0, transitDays: 0, distance: 0 }
    : row;
}
