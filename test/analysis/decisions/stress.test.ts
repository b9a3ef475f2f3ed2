import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readyFutures, solve, stress } from '../../../src/index.js';
import { buildModel } from '../../../src/model/model.js';
import { applyChanges } from '../../../src/scenario/changes/apply.js';
import { covarianceBetween } from '../../../src/scenario/in-force/covariance.js';
import { change, smallScenario } from '../../scenario/fixtures.js';
import { exampleDocument } from '../../support/scenarios.js';
import { about, everySet, setNamed, tinyScenarios } from './every-set.js';

const problemsOf = (promise) =>
  promise.then(
    () => ({}),
    ({ problems }) => Object.fromEntries(problems.map(({ path, message }) => [path.join('.'), message])),
  );

test('every total, regret and rank agrees with enumeration, in the ready futures and a boom', async () => {
  const seen = { nulls: 0, regrets: 0, losses: 0, todays: 0 };
  for (const { seed, scenario } of tinyScenarios(30)) {
    const where = `seed ${seed}`;
    const { plan, alternatives } = await solve(scenario, { relativeGap: 0, alternatives: 2 });
    const given = [
      { name: 'boom', changes: [change('demand.mean', 'MULTIPLY', 1.7)] },
      ...readyFutures(scenario, plan),
    ];
    const worlds = [scenario, ...given.map(({ changes }) => applyChanges(scenario, changes))];
    const sets = worlds.map(everySet);
    const { futures, networks, proved } = await stress(scenario, given.slice(0, 1), {
      relativeGap: 0,
      alternatives: 2,
      ready: true,
    });

    expect(proved, where).toBe(true);
    expect(futures, where).toMatchObject(
      ['base', ...given.map(({ name }) => name)].map((name, at) => ({
        name,
        best: about(sets[at][0]?.total ?? null),
      })),
    );
    const isClosed = (world, code) => world.dcs.some((dc) => dc.code === code && dc.status === 'CLOSED');
    for (const { openDcs, totals, regrets, worstRegret, reasons } of networks) {
      const left = worlds.map((world) =>
        openDcs.filter((dc) => !isClosed(world, dc) || isClosed(scenario, dc)),
      );
      expect(totals, where).toEqual(left.map((dcs, at) => about(setNamed(sets[at], dcs)?.total ?? null)));
      expect(regrets).toEqual(totals.map((total, at) => (total === null ? null : total - futures[at].best)));
      expect(worstRegret).toBe(totals.includes(null) ? null : Math.max(...regrets));
      expect(reasons).toEqual(totals.map((total) => (total === null ? expect.any(String) : null)));
      seen.nulls += Number(worstRegret === null);
      seen.regrets += Number(worstRegret > 0);
      seen.losses += left.filter((dcs, at) => dcs.length < openDcs.length && totals[at] !== null).length;
    }
    const worst = networks.map(({ worstRegret }) => worstRegret ?? Number.MAX_VALUE);
    expect(worst).toEqual(worst.toSorted((a, b) => a - b));

    const today = buildModel(scenario).book.dcs.flatMap(({ existing, code }) => (existing ? code : []));
    const tested = networks.map(({ openDcs }) => `${openDcs}`);
    expect(new Set(tested).size).toBe(tested.length);
    expect(tested, where).toEqual(expect.arrayContaining(alternatives.map(({ openDcs }) => `${openDcs}`)));
    expect(networks.filter(({ isToday }) => isToday).map(({ openDcs }) => openDcs)).toEqual(
      today.length > 0 ? [today] : [],
    );
    seen.todays += Number(today.length > 0);
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(5);
});

describe('a small business', () => {
  const dc = (code, fixedCost, throughput?) => ({ code, latitude: 0, longitude: 0, fixedCost, throughput });
  const document = {
    settings: { currency: 'EUR' },
    products: [{ code: 'milk' }],
    dcs: [dc('small', 100, 15), dc('large', 130, 40)],
    retailers: [{ code: 'shop', latitude: 0, longitude: 0 }],
    demand: [{ retailer: 'shop', product: 'milk', mean: 10 }],
  };
  const boom = (name, mean) => ({ name, overlay: { demand: [{ retailer: 'shop', product: 'milk', mean }] } });

  test('the summary names the safest network, and what that costs in the base', async () => {
    const { networks, summary } = await stress(document, [boom('boom', 20)]);
    expect(networks).toMatchObject([
      { openDcs: ['large'], totals: [130, 130], regrets: [30, 0], worstRegret: 30, bestIn: ['boom'] },
      {
        openDcs: ['small'],
        totals: [100, null],
        worstRegret: null,
        reasons: [null, expect.stringMatching(/throughput/)],
      },
    ]);
    expect(summary).toBe(
      'The safest network is large: its worst regret is 30 EUR a period, and that safety costs 30 EUR a period in the base.',
    );
  });

  test('a future that no network can serve leaves the others to decide', async () => {
    const { futures, networks, summary } = await stress(document, [boom('flood', 99), boom('boom', 20)]);
    expect(futures[1]).toMatchObject({ best: null, reason: expect.stringMatching(/99/) });
    expect(networks.map(({ openDcs, worstRegret }) => [...openDcs, worstRegret])).toEqual([
      ['large', null],
      ['small', null],
    ]);
    expect(summary).toMatch(
      /^No network tested can serve every future. The safest is large, which has no plan in "flood"/,
    );
  });

  test('a DC that only one future has is of no use in the others, and one that a future removes is lost', async () => {
    const { networks } = await stress(document, [
      { name: 'offer', overlay: { dcs: [dc('cheap', 1)] } },
      { name: 'sold', scenario: { ...document, dcs: document.dcs.slice(1) } },
    ]);
    const network = (code) => networks.find(({ openDcs }) => openDcs[0] === code);
    expect(network('cheap')).toMatchObject({
      totals: [null, 1, null],
      reasons: { 0: 'This future has no DC cheap.' },
    });
    expect(network('small').totals).toEqual([100, 100, null]);
  });

  test('bad futures are refused, each at its place', async () => {
    expect(
      await problemsOf(
        stress(document, [
          boom('base', 1),
          boom('a', 1),
          { name: 'a', changes: [change('dcs.size', 'SET', 1)] },
        ]),
      ),
    ).toEqual({
      'futures.0.name': expect.stringMatching(/the scenario itself/),
      'futures.2.name': expect.stringMatching(/an earlier future/),
      'futures.2.changes.0.parameter.field': expect.stringMatching(/size/),
    });
    expect(await problemsOf(stress(document, [boom('a', -1)]))).toHaveProperty([
      'futures.0.overlay.demand.0.mean',
    ]);
    expect(await problemsOf(stress(document, [{ name: 'a' }]))).toEqual({
      'futures.0': expect.stringMatching(/exactly one/),
    });
    const many = Array.from({ length: 31 }, (_, n) => boom(`f${n}`, n));
    expect(await problemsOf(stress(document, many))).toEqual({
      futures: expect.stringMatching(/at most 30/),
    });
  });
});

test('a network that is just short of throughput is refuted without a search', async () => {
  const grocer = JSON.parse(readFileSync('examples/grocer.json', 'utf8'));
  const boom = { name: 'boom', changes: [change('demand.volume', 'MULTIPLY', 1.2)] };
  const { networks } = await stress(grocer, [boom], { nodeLimit: 0 });
  const { reasons } = networks.find(({ bestIn }) => bestIn.includes('base'));
  expect(reasons).toEqual([null, expect.stringMatching(/340 pallets a day must leave/)]);
});

test('a test that is stopped says so, and claims no network to be impossible', async () => {
  let step = '';
  const hooks = { onStep: (next) => (step = next.step), shouldStop: () => step.startsWith('The networks') };
  const { networks, proved, stoppedBy } = await stress(exampleDocument(), [], { ready: true }, hooks);
  expect([proved, stoppedBy]).toEqual([false, 'CANCELLED']);
  expect(new Set(networks.flatMap(({ reasons }) => reasons))).toEqual(
    new Set([null, expect.stringMatching(/one may exist/)]),
  );
});

test.each([
  ['none', []],
  ['a fading one', [{ product: 'milk', uniform: 0.4, decayDistance: 500 }]],
  ['pairs', [{ product: 'milk', pairs: [{ a: '0001', b: '0002', correlation: -0.5 }] }]],
  [
    'a matrix',
    [
      {
        product: 'milk',
        retailers: ['0001', '0002'],
        covariance: [
          [9, 3],
          [3, 4],
        ],
      },
    ],
  ],
])('the ready future of stronger correlation raises %s, and keeps each variance', (_, correlations) => {
  const scenario = smallScenario({ correlations });
  const { changes } = readyFutures(scenario).find(({ name }) => name === 'Stronger correlation');
  const [before, after] = [scenario, applyChanges(scenario, changes)].map(
    (each) => buildModel(each).demand[0].covariance,
  );
  expect([...after.variance]).toEqual([...before.variance].map(about));
  expect(covarianceBetween(after, 0, 1)).toBeGreaterThan(covarianceBetween(before, 0, 1));
});
