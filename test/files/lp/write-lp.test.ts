import { describe, expect, it } from 'vitest';
import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { seededRandom } from '../../../bench/generate/random.js';
import { bundlesOf } from '../../../src/files/lp/conic-form.js';
import { nameFor } from '../../../src/files/lp/program.js';
import { writeLp } from '../../../src/files/lp/write-lp.js';
import { evaluate } from '../../../src/model/evaluate.js';
import { buildModel } from '../../../src/model/model.js';
import { COST_PARTS } from '../../../src/model/plan.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { problemsOf, smallScenario } from '../../scenario/fixtures.js';
import { tinyBusiness } from '../../solver/tiny-business.js';
import { brokenRows, readLp, sumAt } from './read-lp.js';
import { variedScenario } from './varied-scenario.js';

const textOf = (scenario) => [...writeLp(scenario)].join('');

/** Without its correlations, which may be slightly indefinite: the file then differs in the seventh digit. */
const business = (seed) => ({
  ...tinyBusiness(seed, { priced: false, mostDemands: 5, mostDcs: 3 }),
  correlations: [],
});

/** Any network at all, feasible or not, and the decision variables that are 1 in it. */
function randomNetwork(model, lp, random) {
  const { dcs, retailers, products } = model.book;
  const open = [...dcs.keys()].filter(() => random.whole(0, 3) > 0);
  if (open.length === 0) open.push(0);
  const ones = open.map((dc) => nameFor('x', dc));
  for (const site of model.book.sites) {
    const closed = nameFor('c', site[0]);
    if (lp.binaries.has(closed) && !site.some((dc) => open.includes(dc))) ones.push(closed);
  }
  const assignments = bundlesOf(model).flatMap(({ retailer, products: served, positions }) => {
    if (random.whole(1, lp.binaries.has(nameFor('n', ...positions)) ? 3 : 60) === 1) {
      ones.push(nameFor('n', ...positions));
      return [];
    }
    const dc = open[random.whole(0, open.length - 1)];
    ones.push(nameFor('y', dc, ...positions));
    return served.map((l) => ({
      dc: dcs[dc].code,
      retailer: retailers[retailer].code,
      product: products[l].code,
    }));
  });
  return { ones, network: { openDcs: open.map((dc) => ({ dc: dcs[dc].code })), assignments } };
}

/** The orders are the plan's. Every other variable takes the least value that its own row allows. */
function valuesAt(lp, model, ones, plan) {
  const values = new Map(ones.map((name) => [name, 1]));
  for (const { name, terms } of lp.rows) {
    const [first, second] = terms.at(-1).names;
    const rest = sumAt(terms.slice(0, -1), values);
    if (name.startsWith('is_')) values.set(first, rest);
    else if (first === second) values.set(first, Math.sqrt(rest));
    else if (second && rest > 0) {
      const [dc, product] = first
        .split('_')
        .slice(1)
        .map((position) => position - 1);
      const { policies } = plan.openDcs.find((open) => open.dc === model.book.dcs[dc].code);
      const { orderQuantity } = policies.find(
        (policy) => policy.product === model.book.products[product].code,
      );
      const cycleCost = (model.stock[dc][product].holding * orderQuantity) / 2;
      values.set(first, cycleCost / sumAt(lp.objective, new Map([[first, 1]])));
      values.set(second, rest / values.get(first));
    }
  }
  return values;
}

describe('the LP file', () => {
  it('admits exactly the feasible networks, each at the cost that the evaluator gives it', () => {
    const seen = {};
    const note = (kind) => (seen[kind] = (seen[kind] ?? 0) + 1);
    for (let seed = 1; seed <= 500; seed++) {
      const scenario = seed % 2 ? variedScenario(seed) : business(seed);
      const model = buildModel(scenario);
      const lp = readLp(textOf(scenario));
      const random = seededRandom(seed, 'networks');
      for (let trial = 0; trial < 12; trial++) {
        const { ones, network } = randomNetwork(model, lp, random);
        const { plan, violations } = evaluate(model, network);
        const values = valuesAt(lp, model, ones, plan);
        const broken = [...brokenRows(lp, values), ...ones.filter((name) => !lp.binaries.has(name))];
        if (violations.length > 0) {
          expect(broken, `seed ${seed}: ${violations[0].message}`).not.toEqual([]);
          if (violations.length === 1) note(violations[0].code);
          continue;
        }
        expect(broken, `seed ${seed}`).toEqual([]);
        expect(sumAt(lp.objective, values) / plan.costs.total, `seed ${seed}`).toBeCloseTo(1, 8);
        for (const part of COST_PARTS) if (plan.costs[part] > 0) note(part);
        if (ones.some((name) => name.startsWith('c_'))) note('closing');
        for (const { zone, capacityValue } of plan.openDcs.flatMap(({ rooms }) => rooms))
          if (capacityValue > 0) note(zone ? 'fullZone' : 'fullRoom');
      }
    }
    const kinds =
      'CAPACITY THROUGHPUT SITE UNSERVED_DEMAND handling unserved change closing fullZone fullRoom';
    for (const kind of kinds.split(' ')) expect(seen[kind], kind).toBeGreaterThan(15);
  });

  it('is refused for priced freshness, before anything is written', () => {
    expect(problemsOf(() => writeLp(smallScenario({ settings: { freshness: 'PRICED' } })))).toEqual({
      'settings.freshness': expect.stringMatching(/cannot hold PRICED.*expiry.*ALLOWANCE/),
    });
  });

  it('lets no DC that stays shut serve anyone', () => {
    const values = new Map(['x_1', 'y_1_1_1', 'y_1_2_1', 'y_2_3_1'].map((name) => [name, 1]));
    expect(brokenRows(readLp(textOf(smallScenario())), values)).toContain('link_2_3_1');
  });

  it('writes a row that cannot hold for a demand that no DC reaches', () => {
    const text = textOf(smallScenario({ settings: { maxDistance: 50 } }));
    expect(text).toContain('serve_2_1: + 0 nothing = 1\n');
  });

  it('keeps every code inside a short ASCII comment from which it can be read back', () => {
    const codes = ['a\nEnd\r\nMinimize', 'x_1 <= 0 \\ "', '北'.repeat(200)];
    const text = textOf(
      smallScenario({
        name: 'One\nSubject To',
        retailers: codes.map((code) => ({ code, latitude: 0, longitude: 1 })),
        demand: codes.map((retailer) => ({ retailer, product: 'milk', mean: 1 })),
      }),
    );
    expect(text.split('\n').filter((line) => !/^[ -~]{0,255}$/.test(line))).toEqual([]);
    expect(text.match(/^[^\\ \n].*/gm)).toEqual(['Minimize', 'Subject To', 'Bounds', 'Binaries', 'End']);
    const legend = [...text.replaceAll('\n\\+', '').matchAll(/^\\ retailer \d+ is (.*)$/gm)];
    expect(legend.map(([, code]) => JSON.parse(code))).toEqual(codes);
  });

  it('has the same rows in grams as in tonnes', () => {
    const inUnits = (k) =>
      readLp(
        textOf(
          smallScenario({
            products: [
              { code: 'milk', holdingCost: 9 / k, orderCost: 50, leadTimeDays: 2, leadTimeStdDev: 1 },
            ],
            dcs: [{ code: 'W', capacity: 5000 * k }],
            demand: ['0001', '0002'].map((retailer, i) => ({
              retailer,
              product: 'milk',
              mean: (100 + 70 * i) * k,
              stdDev: 30 * k,
            })),
          }),
        ),
      );
    const coefficients = ({ objective, rows }) =>
      [objective, ...rows.map(({ terms }) => terms)]
        .flat()
        .map(({ coefficient }) => coefficient.toPrecision(9));
    expect(coefficients(inUnits(1e6))).toEqual(coefficients(inUnits(1)));
  });

  it.each([
    { uniform: 0.3 },
    { uniform: -0.001 },
    { uniform: 0.3, pairs: [{ a: 'R0001', b: 'R0002', correlation: 0 }] },
  ])('grows in step with the retailers under %j, and comes in pieces', (entry) => {
    const [small, large] = [200, 800].map((retailers) => {
      const scenario = generateScenario({ seed: 1, retailers, dcs: 2 });
      return [...writeLp(checkScenario({ ...scenario, correlations: [{ product: 'milk', ...entry }] }))];
    });
    expect(large.join('').length / small.join('').length).toBeLessThan(4.5);
    expect(Math.max(...large.map(({ length }) => length))).toBeLessThan(70_000);
  });
});
