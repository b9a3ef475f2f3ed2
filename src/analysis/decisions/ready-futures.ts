/** The futures that most planners would ask about, for those who have written none. */
import { buildModel, type Model } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { applyChanges, type Change, type Parameter } from '../../scenario/changes/apply.js';
import { setting } from '../../scenario/changes/types.js';
import { type Covariance, covarianceBetween } from '../../scenario/in-force/covariance.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { attempt } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { type ChangedFuture, MOST_FUTURES } from './futures.js';

export interface ReadyFuture extends ChangedFuture {
  description: string;
}

const times = (table: Parameter['table'], field: string, value: number): Change => ({
  parameter: { table, field },
  operation: 'MULTIPLY',
  value,
});

/** Only those that apply to the scenario. Where the plan has too many DCs to lose each, the dearest come first. */
export function readyFutures(scenario: Scenario, plan: Pick<Plan, 'openDcs'> | null): ReadyFuture[] {
  const model = buildModel(scenario);
  const hasLeadTimes = model.stock
    .flat()
    .some(({ leadTime, leadTimeVariance }) => leadTime + leadTimeVariance > 0);
  const futures: ReadyFuture[] = [
    {
      name: 'Demand up 20%',
      description: 'Every demand is a fifth higher, and so is its spread.',
      changes: [times('demand', 'volume', 1.2)],
    },
    {
      name: 'Demand down 20%',
      description: 'Every demand is a fifth lower, and so is its spread.',
      changes: [times('demand', 'volume', 0.8)],
    },
    {
      name: 'Freight up 25%',
      description: 'All transport, into and out of the DCs, costs a quarter more.',
      changes: [times('products', 'transportWeight', 1.25)],
    },
    {
      name: 'Supply 25% slower',
      description: 'Lead times are a quarter longer, and so is their spread.',
      changes: hasLeadTimes
        ? [times('supply', 'leadTimeDays', 1.25), times('supply', 'leadTimeStdDev', 1.25)]
        : [],
    },
    {
      name: 'Stronger correlation',
      description: "The correlation of retailers' demands moves halfway to 1, so pooling saves less.",
      changes: strongerCorrelation(model),
    },
    ...(plan?.openDcs ?? [])
      .toSorted((a, b) => b.costs.total - a.costs.total)
      .map(({ dc }) => lossOf(model, dc)),
  ];
  return futures
    .filter(
      ({ changes }) => changes.length > 0 && attempt(() => applyChanges(scenario, changes)).length === 0,
    )
    .slice(0, MOST_FUTURES);
}

function lossOf({ book }: Model, code: string): ReadyFuture {
  const dc = book.dcIndex.get(code)!;
  const dcs = book.sites[book.siteOf[dc]].map((other) => book.dcs[other].code);
  return {
    name: `Loss of ${code}`,
    description: `${book.dcs[dc].name ?? code} is lost. A network that has it must do with its other DCs.`,
    changes: [setting({ table: 'dcs', field: 'status', dcs }, 'CLOSED')],
  };
}

/** No change raises a matrix or a list of pairs and keeps it valid, so those give way to their mean correlation. */
function strongerCorrelation({ scenario, demand }: Model): Change[] {
  const entries = new Map(scenario.correlations.map((entry) => [entry.product, entry]));
  const targets = scenario.products.flatMap(({ code }, l) => {
    const { covariance } = demand[l];
    if (covariance.variance.filter((variance) => variance > 0).length < 2) return [];
    const entry = entries.get(code);
    const now = entry?.covariance || entry?.pairs ? meanCorrelation(covariance) : (entry?.uniform ?? 0);
    return now < 1 ? [{ code, entry, uniform: Math.ceil(50 * (1 + now)) / 100 }] : [];
  });
  const change = (field: string, rows: typeof targets, value: number | null): Change[] =>
    rows.length > 0
      ? [setting({ table: 'correlations', field, products: rows.map(({ code }) => code) }, value)]
      : [];
  const withPairs = targets.filter(({ entry }) => entry?.pairs);
  return [
    ...change('pairs', withPairs, null),
    ...change(
      'decayDistance',
      withPairs.filter(({ entry }) => entry?.decayDistance),
      null,
    ),
    ...[...groupBy(targets, ({ uniform }) => uniform)].flatMap(([uniform, rows]) =>
      change('uniform', rows, uniform),
    ),
  ];
}

/** The one correlation that gives all demand together the same variance. */
function meanCorrelation(covariance: Covariance): number {
  const { stdDev } = covariance;
  let [shared, most] = [0, 0];
  for (let i = 0; i < stdDev.length; i++) {
    for (let k = 0; k < i; k++) {
      shared += covarianceBetween(covariance, i, k);
      most += stdDev[i] * stdDev[k];
    }
  }
  return shared / most;
}
