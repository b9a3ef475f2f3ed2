/** The plain evaluator: costs a network from the scenario alone, and lists every rule that it breaks. */
import { pooledVariance } from '../scenario/covariance.js';
import { InputError } from '../scenario/problems.js';
import { flowOn, needsServing, type Model } from './model.js';
import { placementOf, type Served } from './placement.js';
import { COST_PARTS } from './plan.js';
import type {
  Assignment,
  CostPart,
  Costs,
  Network,
  OpenDc,
  Plan,
  PlanWarning,
  Policy,
  Violation,
} from './plan.js';
import { brokenRules, finding } from './rules.js';
import { leadTimeSpread, orderQuantity, roomPrice, standingStock } from './stock.js';

export interface Evaluation {
  plan: Plan;
  /** Empty for a feasible plan. */
  violations: Violation[];
}

/**
 * A DC that serves demand is costed as open, and one that is over-full with its economic order quantities.
 * Assignments of demands that need no serving are dropped. Unknown codes throw an InputError.
 */
export function evaluate(model: Model, network: Network): Evaluation {
  const placement = placementOf(model, network);
  placement.served = placement.served.filter(({ retailer, product }) =>
    needsServing(model, retailer, product),
  );
  placement.served.sort((a, b) => a.product - b.product || a.retailer - b.retailer);
  const violations = brokenRules(model, placement);
  const assignments = placement.served.map((row) => assignmentOf(model, row));

  const linesOf = model.book.dcs.map((): Line[] => []);
  placement.served.forEach(({ dc, retailer, product }, index) =>
    linesOf[dc].push({ retailer, product, assignment: assignments[index] }),
  );
  const openDcs: OpenDc[] = [];
  const warnings: PlanWarning[] = [];
  for (const [dc, lines] of linesOf.entries()) {
    if (lines.length === 0 && !placement.open.has(dc)) continue;
    const openDc = stockDc(model, dc, lines, violations);
    openDcs.push(openDc);
    warnings.push(...shelfLifeWarnings(model, dc, openDc.policies, lines));
  }
  const costs = costsFrom((part) => sum(openDcs, (openDc) => openDc.costs[part]));
  return { plan: { costs, openDcs, assignments, warnings }, violations };
}

interface Line extends Omit<Served, 'dc'> {
  assignment: Assignment;
}

function sum<Row>(rows: readonly Row[], figure: (row: Row, index: number) => number): number {
  return rows.reduce((total, row, index) => total + figure(row, index), 0);
}

function costsFrom(figure: (part: CostPart) => number): Costs {
  const parts = Object.fromEntries(COST_PARTS.map((part) => [part, figure(part)])) as Record<
    CostPart,
    number
  >;
  return { total: sum(COST_PARTS, (part) => parts[part]), ...parts };
}

function assignmentOf(model: Model, { dc, retailer, product }: Served): Assignment {
  const { book } = model;
  const lane = book.lane(dc, retailer, product);
  const { spoiledUnits, transportCost, spoilageCost } = flowOn(model, dc, retailer, product, lane);
  const from = book.dcs[dc].code;
  const to = book.retailers[retailer].code;
  const cost = transportCost + spoilageCost;
  if (Number.isNaN(cost + lane.ageDays)) {
    const message = `The lane from DC ${from} to retailer ${to} cannot be costed: it needs coordinates at both ends, or its own unitCost and transitDays.`;
    throw new InputError([{ code: 'INVALID', message, path: ['assignments'] }]);
  }
  return {
    product: book.products[product].code,
    retailer: to,
    dc: from,
    dailyDemand: model.demand[product].mean[retailer],
    distance: Number.isNaN(lane.distance) ? null : lane.distance,
    ageOnArrivalDays: lane.ageDays,
    spoiledUnits,
    transportCost,
    spoilageCost,
    cost,
  };
}

function stockDc(model: Model, dc: number, lines: Line[], violations: Violation[]): OpenDc {
  const { code, fixedCost, capacity } = model.book.dcs[dc];
  const terms = model.stock[dc];
  const customers = terms.map((_, l) =>
    lines.filter(({ product }) => product === l).map(({ retailer }) => retailer),
  );
  const demand = Float64Array.from(customers, (retailers, l) =>
    sum(retailers, (i) => model.demand[l].mean[i]),
  );
  const spread = demand.map((daily, l) =>
    leadTimeSpread(terms[l], daily, pooledVariance(model.demand[l].covariance, customers[l])),
  );
  const standing = standingStock(terms, demand, spread);
  let price = roomPrice(terms, capacity ?? Infinity, demand, spread);
  if (price === Infinity) {
    const message = `DC ${code} has room for ${capacity} units, but pipeline and safety stock take ${Number(standing.toPrecision(7))} before any order.`;
    violations.push(finding(model, 'CAPACITY', message, [{ dc }]));
    price = 0;
  }
  const orders = terms.map((term, l) => orderQuantity(term, demand[l], price));

  const parts: Record<CostPart, number> = {
    fixed: fixedCost,
    transport: sum(lines, ({ assignment }) => assignment.transportCost),
    spoilage: sum(lines, ({ assignment }) => assignment.spoilageCost),
    ordering: sum(terms, ({ orderWeight }, l) => (orders[l] > 0 ? (orderWeight * demand[l]) / orders[l] : 0)),
    cycleStock: sum(terms, ({ holding }, l) => (holding * orders[l]) / 2),
    safetyStock: sum(terms, ({ holding, safetyFactor }, l) => holding * safetyFactor * spread[l]),
  };
  const policies = terms.flatMap(({ safetyFactor, leadTime }, l): Policy[] => {
    if (customers[l].length === 0) return [];
    const safetyStock = safetyFactor * spread[l];
    const pipelineStock = leadTime * demand[l];
    return [
      {
        product: model.book.products[l].code,
        dailyDemand: demand[l],
        orderQuantity: orders[l],
        reorderPoint: pipelineStock + safetyStock,
        safetyStock,
        pipelineStock,
        daysOfSupply: demand[l] > 0 ? (orders[l] + safetyStock) / demand[l] : null,
      },
    ];
  });
  const capacityUsed = standing + sum(orders, (quantity) => quantity);
  return {
    dc: code,
    costs: costsFrom((part) => parts[part]),
    capacity: capacity ?? null,
    capacityUsed,
    utilization: capacity ? capacityUsed / capacity : null,
    capacityValue: price,
    policies,
  };
}

/** The model allows `storageDays` for the wait in a DC, whatever the order quantity makes of it. */
function* shelfLifeWarnings(
  model: Model,
  dc: number,
  policies: Policy[],
  lines: Line[],
): Generator<PlanWarning> {
  for (const [product, { code, shelfLifeDays, storageDays }] of model.book.products.entries()) {
    const daysOfSupply = policies.find((policy) => policy.product === code)?.daysOfSupply;
    if (shelfLifeDays === undefined || !daysOfSupply) continue;
    const oldest = lines.reduce(
      (age, line) => (line.product === product ? Math.max(age, line.assignment.ageOnArrivalDays) : age),
      0,
    );
    const daysLeft = Math.max(0, shelfLifeDays - oldest + storageDays);
    if (daysOfSupply <= daysLeft) continue;
    const message = `At DC ${model.book.dcs[dc].code}, one order of ${code} and its safety stock last ${daysOfSupply.toFixed(1)} days, but its shelf life leaves ${daysLeft.toFixed(1)} days in the DC.`;
    yield finding(model, 'STOCK_OUTLASTS_SHELF_LIFE', message, [{ dc, product }]);
  }
}
