/** The three methods, over ten settings of the weights and of capacity. */
import { buildModel } from '../../../src/model/model.js';
import { METHODS } from '../../../src/solver/types.js';
import { packedCapacity, pipelineStock } from '../../generate/capacity.js';
import { scenarioOf, type Case } from '../cases.js';
import { isFinished } from '../measurement.js';
import { geometricMean } from '../ratios.js';
import { result, seconds, whole } from '../report/figures.js';
import { table } from '../../markdown.js';
import { bestAudit, tryCase, type Mode, type Trial } from './mode.js';

/** Capacity is a share of the whole network's pipeline stock. The last three are tight. */
const SETTINGS = [
  [1, 1, 2],
  [0.3, 1, 2],
  [3, 1, 2],
  [1, 0.3, 2],
  [1, 5, 2],
  [1, 1, 1],
  [3, 5, 1],
  [1, 1, 0.5],
  [3, 1, 0.35],
  [1, 1, 0.35],
];

const VARIANTS = Object.fromEntries(METHODS.map((method) => [method, { method }]));

export const methodsMode: Mode = {
  timeLimitSeconds: 5,
  shapes: [{ retailers: 18 }, { retailers: 80 }, { retailers: 150 }],
  async run(cases, setup) {
    const trials: Trial[] = [];
    const parts: string[] = [];
    for (const base of cases) {
      const ofBase: Trial[] = [];
      for (const subject of settingsOf(base)) ofBase.push(await tryCase(subject, setup, VARIANTS));
      trials.push(...ofBase);
      parts.push(`\`${base.name}\`:`, methodsTable(ofBase));
    }
    return { trials, markdown: parts.join('\n\n') };
  },
};

function settingsOf(base: Case): Case[] {
  const model = buildModel(scenarioOf(base));
  const [pipeline, surelyFeasible] = [pipelineStock(model), 1.1 * packedCapacity(model)];
  return SETTINGS.map(([transportWeight, inventoryWeight, share]) => {
    const capacity = Math.ceil(Math.max(share * pipeline, surelyFeasible));
    return {
      name: `${base.name} (${transportWeight}, ${inventoryWeight}, ${capacity})`,
      source: base.source,
      setOnProducts: { ...base.setOnProducts, transportWeight, inventoryWeight },
      capacity,
    };
  });
}

function methodsTable(trials: Trial[]): string {
  const rows = trials.map((trial) => {
    const { setOnProducts, capacity } = trial.case;
    const best = bestAudit(trial);
    return [
      String(setOnProducts?.transportWeight),
      String(setOnProducts?.inventoryWeight),
      whole(capacity),
      whole(best?.cost),
      whole(best?.openDcs),
      ...METHODS.flatMap((method) => [result(trial.runs[method]), whole(trial.runs[method].nodes)]),
    ];
  });
  const summary = METHODS.flatMap((method) => {
    const runs = trials.map((trial) => trial.runs[method]).filter(({ outcome }) => outcome !== 'FAILED');
    const mean = seconds(geometricMean(runs.map((run) => run.seconds)));
    return [runs.every(isFinished) ? mean : `over ${mean}`, ''];
  });
  return table(
    ['β', 'θ', 'capacity', 'cost', 'DCs', ...METHODS.flatMap((method) => [method, 'nodes'])],
    [...rows, ['', '', '', 'geometric mean', '', ...summary]],
  );
}
