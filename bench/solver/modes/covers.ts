/** Every DC's capacity lowered step by step until no plan is found, with and without cover cuts. */
import { buildModel } from '../../../src/model/model.js';
import { packedCapacity } from '../../generate/capacity.js';
import { scenarioOf } from '../cases.js';
import { result, totalCuts, whole } from '../report/figures.js';
import { table } from '../../markdown.js';
import { bestAudit, tryCase, type Mode, type Trial } from './mode.js';

/** Multiples of the capacity that a greedy packing needs. The true edge lies at 1 or somewhat below. */
const STEPS = [6, 4, 3, 2.5, 2, 1.6, 1.3, 1.1, 1.02, 0.98, 0.94, 0.9, 0.85, 0.8, 0.7];

const WITH = 'with covers';
const WITHOUT = 'without';

export const coversMode: Mode = {
  timeLimitSeconds: 5,
  shapes: [
    { retailers: 18, products: 3 },
    { retailers: 40, dcs: 20 },
  ],
  async run(cases, setup) {
    // Covers on a DC's items are the LP's. The default method's are on the DCs, and pay in other cases.
    const method = setup.options.method ?? 'CONIC';
    const trials: Trial[] = [];
    const parts: string[] = [];
    for (const { name, source, setOnProducts } of cases) {
      const packed = packedCapacity(buildModel(scenarioOf({ name, source, setOnProducts })));
      const steps: Trial[] = [];
      for (const step of STEPS) {
        const capacity = Number((step * packed).toPrecision(4));
        const subject = { name: `${name} (${capacity})`, source, setOnProducts, capacity };
        const trial = await tryCase(subject, setup, {
          [WITH]: { method, coverCuts: true },
          [WITHOUT]: { method, coverCuts: false },
        });
        steps.push(trial);
        if (step < 1 && !bestAudit(trial)) break;
      }
      trials.push(...steps);
      parts.push(`\`${name}\`:`, coversTable(steps));
    }
    return { trials, markdown: parts.join('\n\n') };
  },
};

function coversTable(trials: Trial[]): string {
  return table(
    ['capacity', 'cost', 'DCs', WITH, 'nodes', 'cuts', 'plain covers', 'extended', WITHOUT, 'nodes', 'cuts'],
    trials.map((trial) => {
      const { [WITH]: on, [WITHOUT]: off } = trial.runs;
      const best = bestAudit(trial);
      return [
        whole(trial.case.capacity),
        whole(best?.cost),
        whole(best?.openDcs),
        result(on),
        ...[on.nodes, totalCuts(on), on.cuts?.COVER, on.cuts?.EXTENDED_COVER].map(whole),
        result(off),
        ...[off.nodes, totalCuts(off)].map(whole),
      ];
    }),
  );
}
