import { LARGEST_FIGURE } from '../checks/values.js';
import { settingsInForce, withDefaults } from '../in-force/defaults.js';
import { greatCircleDistance } from '../in-force/distance.js';
import type { ScenarioPatch } from '../edits/merge.js';
import { pairKey, type Row, withField } from '../tables/rows.js';
import type { Correlation, CorrelationPair, Scenario } from '../types.js';
import type { Edit } from './edit.js';

export function changeCorrelations(scenario: Scenario, edit: Edit): ScenarioPatch {
  const entries = new Map(scenario.correlations.map((entry) => [entry.product, entry]));
  for (const { code: product } of scenario.products.filter(({ code }) => edit.matches('products', code))) {
    let entry = entries.get(product) ?? { product };
    if (entry.covariance && edit.field !== 'covariance') {
      if (edit.field !== 'uniform' || !edit.isSet) {
        edit.refuse(
          entry,
          `A full matrix has no ${edit.field} to change. SET uniform to replace the matrix, or MULTIPLY its covariance.`,
        );
      }
      entry = { product };
    }
    const result = changeEntry(scenario, entry, edit);
    if (entries.has(product) || Object.keys(result).length > 1) entries.set(product, result);
  }
  return { replace: ['correlations'], correlations: [...entries.values()] };
}

function changeEntry(scenario: Scenario, entry: Correlation, edit: Edit): Correlation {
  if (edit.field === 'covariance') return scaleMatrix(entry, edit);
  if (edit.field !== 'pairs') {
    const inForce: Row = withDefaults('correlations', entry);
    return withField(entry, edit.field, edit.valueFor(entry, inForce[edit.field]));
  }
  const pairs = new Map(entry.pairs?.map((pair) => [pairKey(pair), pair]));
  for (const pair of edit.names('retailers') ? pairsAmong(scenario, entry, edit) : [...pairs.values()]) {
    const old = pairs.get(pairKey(pair)) ?? pair;
    const correlation = edit.valueFor(entry, old.correlation) as number | undefined;
    if (correlation === undefined) pairs.delete(pairKey(pair));
    else pairs.set(pairKey(pair), { ...old, correlation });
  }
  return withField(entry, 'pairs', pairs.size > 0 ? [...pairs.values()] : undefined);
}

/** Every pair of the retailers named, with the correlation that it has where it is not listed. */
function pairsAmong(
  scenario: Scenario,
  { uniform = 0, decayDistance }: Correlation,
  edit: Edit,
): CorrelationPair[] {
  const unit = settingsInForce(scenario.settings).distanceUnit;
  const retailers = scenario.retailers.filter(({ code }) => edit.matches('retailers', code));
  return retailers.flatMap((a, index) =>
    retailers.slice(index + 1).map((b) => {
      const fading =
        decayDistance && uniform ? Math.exp(-greatCircleDistance(a, b, unit) / decayDistance) : 1;
      return { a: a.code, b: b.code, correlation: uniform * fading };
    }),
  );
}

function scaleMatrix(entry: Correlation, edit: Edit): Correlation {
  const factor = edit.valueFor(entry, entry.covariance && 1) as number;
  if (!entry.covariance) return entry;
  if (entry.covariance.some((row, i) => row[i] * factor > LARGEST_FIGURE * LARGEST_FIGURE)) {
    edit.refuse(entry, 'After the change, the matrix is too large to compute with.');
  }
  return { ...entry, covariance: entry.covariance.map((row) => row.map((cell) => cell * factor || 0)) };
}
