import { expect, test } from 'vitest';
import { headline, proof, worth } from '../../../src/web/answer/recommendation.js';
import { planFailures } from '../../../src/web/answer/regrets.js';
import { roundedLike, Terms } from '../../../src/web/answer/terms.js';

const named = {
  dcs: [
    { code: '1', name: 'Leeds' },
    { code: '2', name: 'York' },
  ],
  retailers: [{ code: '1', name: 'Corner shop' }],
  products: [{ code: '12', name: 'Milk' }],
  currency: 'GBP',
  distanceUnit: 'mi',
};
const terms = new Terms(named, 365);

test.each([
  [
    'At DC 1, 12 units of 12 expire a day, against a demand of 12.',
    'At DC Leeds, 12 units of Milk expire a day, against a demand of 12.',
  ],
  ['DC 2 may not send 12 to retailer 1.', 'DC York may not send Milk to retailer Corner shop.'],
  ['Service falls shortest for "12" at DC "1": 91%.', 'Service falls shortest for Milk at DC Leeds: 91%.'],
  [
    'No DC has a fixedCost. No DC serves 12 at retailer 1.',
    'No DC has a fixed cost. No DC serves Milk at retailer Corner shop.',
  ],
  ['Set settings.distanceUnit to KM, not GBP.', 'Set the setting “Distance unit” to “Kilometres”, not GBP.'],
  ['It is full in zone "12" at DC "9".', 'It is full in zone "12" at DC "9".'],
])('a message gets names where it has codes, and nowhere else: %s', (message, plain) => {
  expect(terms.plain(message)).toBe(plain);
});

test('a period goes by its name only where its days say which it is', () => {
  expect([
    terms.span(0.7),
    terms.span(2.34),
    new Terms(named, 7).span(1),
    new Terms(named, 250).span(0.5),
  ]).toEqual(['9 months', '2.3 years', '1 week', '0.5 periods']);
});

test('rounding a column hides no difference', () => {
  expect([6_438_416, -28_641, 12.345, 1e-9].map(roundedLike(6_438_416))).toEqual([
    '6,438,000',
    '−29,000',
    '12.3',
    '0',
  ]);
});

test('a plan that costs more than today, or is not proved, says so', () => {
  const baseline = {
    costs: { total: 1000 },
    saving: -50,
    oneOffCost: 20,
    paybackPeriods: null,
    openedDcs: [],
    closedDcs: [],
  };
  const answer = { baseline, moves: [{ retailer: '1' }, { retailer: '1' }], isOptimal: false, gap: 0.031 };
  expect(headline(answer, terms)).toBe('Keep today’s DCs, and move 1 retailer');
  expect(worth(answer, terms).replaceAll('\u00a0', ' ')).toBe(
    'This costs 50 GBP a year (5.0%) more than today’s network. The change costs 20 GBP once.',
  );
  expect(proof(answer)).toBe('The search stopped early: another network may cost up to 3.10% less.');
});

test('a stress test says which futures the plan fails in, and whether that is proved', () => {
  const futures = ['base', 'Boom', 'Loss of 1'].map((name) => ({ name }));
  const networks = [
    { openDcs: ['1', '2'], regrets: [5, 0, 0] },
    { openDcs: ['1'], regrets: [0, null, null] },
  ];
  const failures = (openDcs, proved) => planFailures({ futures, networks, proved }, { openDcs }, terms);
  expect(failures(['1'], true)).toBe('The plan’s DCs cannot serve “Boom” or “Loss of Leeds”.');
  expect(failures(['1'], false)).toContain('were not found to serve');
  expect(failures(['2', '1'], true)).toBeUndefined();
});
