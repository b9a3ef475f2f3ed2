import { expect, it } from 'vitest';
import { Ascent } from '../../../src/solver/lagrangian/ascent.js';
import { Scaling } from '../../../src/solver/lagrangian/scaling.js';
import { firstStart } from '../../../src/solver/lagrangian/start.js';
import { loadHighs } from '../../../src/solver/lp/highs.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { CLOSED, OPEN } from '../../../src/solver/tree/domain.js';
import { costTable, membersOf } from '../enumerate.js';
import { tinyCases, tinyStates } from '../tiny-cases.js';

/** The value that the dual should reach: the LP over every set that each DC may serve, with the same rows on DCs. */
function dantzigWolfeBound(highs, { model, rules }, rows) {
  const columns = costTable(model).flatMap((costs, dc) =>
    costs
      .map((cost, mask) => ({ name: `w${dc}_${mask}`, cost, dc, items: membersOf(mask) }))
      .filter(({ cost, items }) => cost < Infinity && items.every((item) => rules.lanes[dc].includes(item)))
      .filter(({ items }) => rules.soleDc.every((sole, item) => sole !== dc || items.includes(item))),
  );
  const sum = (weight) =>
    columns.map((column) => `${weight(column) < 0 ? '' : '+'}${weight(column)} ${column.name}`).join('\n');
  const constraints = [
    ...[...rules.soleDc.keys()].map((item) => `${sum(({ items }) => Number(items.includes(item)))} = 1`),
    ...[...rules.dcs].map(
      (state, dc) => `${sum((column) => Number(column.dc === dc))} ${state === OPEN ? '=' : '<='} 1`,
    ),
    ...rows.map(({ coefficients, least }) => `${sum(({ dc }) => coefficients[dc])} >= ${least}`),
  ];
  return highs.solve(`Minimize\n${sum(({ cost }) => cost)}\nSubject To\n${constraints.join('\n')}\nEnd`)
    .ObjectiveValue;
}

it('climbs to the Dantzig–Wolfe bound from no plan at all, and never above it', async () => {
  const highs = await loadHighs();
  const states = tinyStates(tinyCases(150)).filter(
    ({ problem, rules }) => !problem.hasDummy && !rules.dcs.includes(CLOSED) && problem.itemCount <= 7,
  );
  expect(states.length).toBeGreaterThan(20);
  for (const state of states) {
    const { seed, best, problem, rules, monitor } = state;
    const pricer = new Pricer(problem, monitor);
    const start = firstStart(problem, rules, pricer, null, best.cost);
    const goal = { upper: best.cost, cutoff: best.cost };
    const context = { problem, goal, monitor, priceAll: pricer.priceAll };
    const ascent = new Ascent(context, pricer, new Scaling(problem, start.scale), rules, start);
    for (let step = 0; step < 150; step++) {
      if (step % 10 === 0) ascent.prove(1e-4, 1e6);
      ascent.step();
    }
    ascent.prove(1e-4, 1e6);
    const expected = dantzigWolfeBound(highs, state, ascent.end(0).rows);
    expect(ascent.bound / expected, `seed ${seed}`).toBeLessThan(1 + 1e-7);
    expect(ascent.bound / expected, `seed ${seed}`).toBeGreaterThan(0.995);
  }
});
