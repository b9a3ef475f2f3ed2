/** How a network serves its retailers, in the few figures that a board asks for. Each is weighted by units of demand. */
import { sum } from '../model/costs.js';
import { evaluate } from '../model/evaluate.js';
import { buildModel, type Model } from '../model/model.js';
import type { Assignment, Plan } from '../model/plan.js';
import { completePlan } from '../model/released-plan.js';
import { positionOf } from '../scenario/tables/codes.js';
import { normalCdf } from '../scenario/math/normal.js';
import type { Scenario } from '../scenario/types.js';
import { type Baseline, baselineOf } from './baseline.js';
import { networkBefore } from './baseline/network-before.js';
import type { Today } from './baseline/today.js';

/** Each figure is null where there is no demand to weigh it by. */
export interface Indicators {
  servedShare: number | null;
  /** The chance of no stockout in an order cycle that the stock is sized for. */
  serviceLevel: number | null;
  meanAgeDays: number | null;
  /** Null too where a lane in use has no distance. */
  meanDistance: number | null;
  /** Of the demand served, the share within each of the distance bands. */
  sharesWithin: number[];
}

export interface RunIndicators {
  /** Null where the products' periods differ. */
  daysPerPeriod: number | null;
  /** Round distances, rising. Empty where a lane in use has no distance. */
  distanceBands: number[];
  plan: Indicators;
  today: Indicators | null;
}

const MOST_BANDS = 6;
/** The bands reach this share of demand, so that one remote store does not stretch them. */
const COVERED = 0.95;

function meanOf(assignments: Assignment[], figure: (row: Assignment) => number): number | null {
  const mean =
    sum(assignments, (row) => row.dailyDemand * figure(row)) / sum(assignments, (row) => row.dailyDemand);
  return Number.isFinite(mean) ? mean : null;
}

function reachOf(assignments: Assignment[]): number {
  let left = COVERED * sum(assignments, (row) => row.dailyDemand);
  const nearestFirst = assignments.toSorted((a, b) => a.distance! - b.distance!);
  return nearestFirst.find(({ dailyDemand }) => (left -= dailyDemand) <= 0)?.distance ?? 0;
}

function bandsOf(plans: Plan[]): number[] {
  if (plans.some(({ assignments }) => assignments.some(({ distance }) => distance === null))) return [];
  const reach = Math.max(...plans.map(({ assignments }) => reachOf(assignments)));
  if (reach === 0) return [];
  const power = 10 ** Math.floor(Math.log10(reach / MOST_BANDS));
  const step = power * ([1, 2, 2.5, 5].find((round) => round * power * MOST_BANDS >= reach) ?? 10);
  return Array.from({ length: Math.ceil(reach / step) }, (_, band) => (band + 1) * step);
}

function indicatorsOfPlan(
  { book, demand }: Model,
  { assignments, unserved }: Plan,
  bands: number[],
): Indicators {
  const levels = book.products.map(({ safetyFactor }) => normalCdf(safetyFactor));
  const productOf = ({ product }: { product: string }): number => positionOf(book.productIndex, product);
  const served = sum(assignments, (row) => row.dailyDemand);
  const lost = sum(
    unserved,
    (row) => demand[productOf(row)].mean[positionOf(book.retailerIndex, row.retailer)],
  );
  return {
    servedShare: served + lost > 0 ? served / (served + lost) : null,
    serviceLevel: meanOf(assignments, (row) => levels[productOf(row)]),
    meanAgeDays: meanOf(assignments, (row) => row.ageOnArrivalDays),
    meanDistance: meanOf(assignments, (row) => row.distance ?? NaN),
    sharesWithin: bands.map((band) => meanOf(assignments, (row) => Number(row.distance! <= band)) ?? 0),
  };
}

export function indicatorsOf(model: Model, plan: Plan, baseline: Baseline | null): RunIndicators {
  const before = baseline?.costs ? evaluate(model, networkBefore(plan, baseline)).plan : null;
  const distanceBands = bandsOf(before ? [plan, before] : [plan]);
  const periods = new Set(model.book.products.map(({ daysPerPeriod }) => daysPerPeriod));
  return {
    daysPerPeriod: periods.size === 1 ? [...periods][0] : null,
    distanceBands,
    plan: indicatorsOfPlan(model, plan, distanceBands),
    today: before && indicatorsOfPlan(model, before, distanceBands),
  };
}

/** From what a run stores. */
export function storedIndicators(scenario: Scenario, today: Today | null, plan: Plan): RunIndicators {
  const model = buildModel(scenario);
  return indicatorsOf(model, completePlan(plan), today && baselineOf(model, today, plan));
}
