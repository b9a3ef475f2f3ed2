/** Plans that were stored or saved before the model had expiry, rooms and the rest lack the figures for them. */
import { COST_PARTS, type Costs, type OpenDc, type Plan } from './plan.js';

export function completeCosts(costs: Costs): Costs {
  return { ...costs, ...Object.fromEntries(COST_PARTS.map((part) => [part, costs[part] ?? 0])) };
}

/** A plan that lacks nothing is returned as it is. */
export function completePlan(plan: Plan): Plan {
  if (plan.unserved) return plan;
  return {
    ...plan,
    costs: completeCosts(plan.costs),
    openDcs: plan.openDcs.map(completeDc),
    assignments: plan.assignments.map((assignment) => ({ ...assignment, handlingCost: 0 })),
    unserved: [],
    oneOffCost: 0,
    currency: null,
    spaceUnit: null,
  };
}

/** It had one room, in which every unit took one unit of space. */
function completeDc(openDc: OpenDc): OpenDc {
  const { costs, capacity, capacityUsed, utilization, capacityValue, policies } = openDc;
  return {
    ...openDc,
    costs: completeCosts(costs),
    rooms: [{ zone: null, capacity, capacityUsed, utilization, capacityValue }],
    throughput: null,
    throughputUsed: policies.reduce((total, { dailyDemand }) => total + dailyDemand, 0),
    policies: policies.map((policy) => ({ ...policy, plant: null, shipByDays: null, expiredUnits: 0 })),
  };
}
