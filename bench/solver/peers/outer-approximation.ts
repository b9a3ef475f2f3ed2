/**
 * The baseline: what a general method makes of the conic form, with HiGHS's own MIP solver and no knowledge of
 * the problem. A MIP over tangents of the cones gives a bound and plans; tangents at those plans join it; repeat.
 */
import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import { conicForm } from '../../../src/files/lp/conic-form.js';
import { buildModel } from '../../../src/model/model.js';
import type { Scenario } from '../../../src/scenario/types.js';
import { auditOf, gapOf, type Audit, type Limits, type Measurement } from '../measurement.js';
import { Master } from './master.js';
import { networkOf } from './network.js';
import { Polyhedron } from './polyhedron.js';

// The package's types describe a default export that its CommonJS build does not have.
const loadHighs: () => Promise<Highs> = createRequire(import.meta.url)('highs');

/** Of the time limit, for cuts at the root before the first MIP. */
const ROOT_SHARE = 0.25;

export async function outerApproximation(
  scenario: Scenario,
  { relativeGap, timeLimitSeconds }: Limits,
): Promise<Measurement> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const model = buildModel(scenario);
  const polyhedron = new Polyhedron(conicForm(model));
  const isLinear = polyhedron.cones.length === 0;
  const master = new Master(await loadHighs(), polyhedron, () => timeLimitSeconds - elapsed());
  let best: { audit: Audit; point: Float64Array } | undefined;
  let bound = 0;
  let nodes = 0;
  const gap = (): number => gapOf({ incumbent: best?.audit.cost, bound }) ?? 1;
  const result = (outcome: Measurement['outcome']): Measurement => {
    return { outcome, seconds: elapsed(), incumbent: best?.audit.cost, bound, audit: best?.audit, nodes };
  };

  try {
    if (!isLinear)
      bound = Math.max(
        0,
        master.refine(relativeGap, () => elapsed() < ROOT_SHARE * timeLimitSeconds),
      );
    // While the polyhedron is rough, a rough answer to it will do.
    let mipGap = isLinear ? relativeGap : Math.max(relativeGap / 2, 0.01);
    while (elapsed() < timeLimitSeconds) {
      const answer = master.solveMip(mipGap, best?.point);
      nodes += answer.nodes;
      if (answer.infeasible) return result(best ? 'FEASIBLE' : 'INFEASIBLE');
      bound = Math.max(bound, answer.bound);
      let refined = false;
      for (const point of answer.points) {
        const audit = auditOf(
          model,
          networkOf(model, (name) => point[polyhedron.columnOf.get(name) ?? -1]),
        );
        if (audit.brokenRules.length === 0 && audit.cost < (best?.audit.cost ?? Infinity))
          best = { audit, point };
        if (master.addCutsAt(point)) refined = true;
      }
      if (best && gap() <= relativeGap) return result('OPTIMAL');
      if (refined) master.refineAt(answer.points[answer.points.length - 1]);
      else if (mipGap <= relativeGap / 2) break;
      mipGap = Math.max(relativeGap / 2, Math.min(refined ? mipGap : mipGap / 4, gap() / 4));
    }
    return result(best ? 'FEASIBLE' : 'UNKNOWN');
  } finally {
    master.dispose();
  }
}
