import { FORMAT_VERSION, type Scenario } from '../../src/scenario/types.js';
import { limitCapacity } from './capacity.js';
import { correlationOf } from './correlations.js';
import { packingTables } from './packing.js';
import { perishableTables } from './perishable.js';
import { poolingTables } from './pooling.js';
import { nameOf, withDefaults, type FullSpec, type ScenarioSpec, type Shape } from './spec.js';

/** What a shape decides. Correlations and capacities are laid over it. */
import type { Tables } from './tables.js';

const TABLES_OF: Record<Shape, (spec: FullSpec) => Tables> = {
  perishable: perishableTables,
  pooling: poolingTables,
  packing: packingTables,
};

/** A synthetic scenario. The same spec always gives the same one. */
export function generateScenario(request: ScenarioSpec): Scenario {
  const spec = withDefaults(request);
  const tables = TABLES_OF[spec.shape](spec);
  const correlations = tables.products.flatMap(({ code }) => {
    const uncertain = tables.demand.filter(({ product, stdDev }) => product === code && stdDev);
    return uncertain.length > 0 ? correlationOf(spec, code, uncertain) : [];
  });
  const scenario: Scenario = {
    formatVersion: FORMAT_VERSION,
    name: nameOf(request),
    description: 'Synthetic: every place and figure is invented.',
    ...tables,
    settings: { ...tables.settings, sourcing: spec.sourcing },
    correlations,
  };
  return limitCapacity(scenario, spec);
}
