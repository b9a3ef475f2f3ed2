import type { Unseeded } from './spec.js';

const HARD_CORRELATIONS = ['near', 'signed', 'singular', 'negative'] as const;

/** The spec as it is, with each harder correlation, and with one DC for each retailer. */
function variantsOf(spec: Unseeded): Unseeded[] {
  return [
    spec,
    ...HARD_CORRELATIONS.map((correlation) => ({ ...spec, correlation })),
    ...((spec.products ?? 1) > 1 ? [{ ...spec, sourcing: 'SINGLE_DC' as const }] : []),
  ];
}

export const SUITES = {
  quick: [
    { retailers: 18, products: 3 },
    { retailers: 18, products: 3, correlation: 'signed' },
    { retailers: 18, products: 3, sourcing: 'SINGLE_DC' },
    { retailers: 18, capacity: 'tight' },
    { retailers: 80 },
    { retailers: 150, products: 3, correlation: 'near' },
    { shape: 'pooling', retailers: 88 },
    { shape: 'packing', retailers: 50, dcs: 10, capacity: 'tight' },
  ],
  loose: [18, 80, 150].flatMap((retailers) => [{ retailers }, ...variantsOf({ retailers, products: 3 })]),
  tight: [
    ...[1, 3].flatMap((products) => variantsOf({ retailers: 18, products, capacity: 'tight' })),
    ...[1, 3].flatMap((products) => variantsOf({ retailers: 40, dcs: 20, products, capacity: 'tight' })),
    { retailers: 80, dcs: 30, capacity: 'tight' },
  ],
  edge: [1, 3].flatMap((products): Unseeded[] => [
    ...variantsOf({ retailers: 18, products, capacity: 'edge' }),
    { retailers: 18, dcs: 6, products, capacity: 'edge' },
    { retailers: 40, dcs: 20, products, capacity: 'edge' },
  ]),
  classic: [
    { shape: 'pooling', retailers: 88 },
    { shape: 'pooling', retailers: 150 },
    { shape: 'packing', retailers: 50, dcs: 10, capacity: 'tight' },
    { shape: 'packing', retailers: 50, dcs: 20 },
    { shape: 'packing', retailers: 90, dcs: 10, capacity: 'tight' },
    { shape: 'packing', retailers: 150, dcs: 30 },
    { shape: 'packing', retailers: 200, dcs: 30, capacity: 'tight' },
    { shape: 'packing', retailers: 1000, dcs: 100, capacity: 'none' },
  ],
  wide: [30, 100, 300, 1000].map((products) => ({ retailers: 100, dcs: 15, products, capacity: 0.25 })),
  large: [
    { retailers: 1000, dcs: 100, products: 5 },
    { retailers: 3000, dcs: 300, products: 5 },
  ],
} satisfies Record<string, Unseeded[]>;

export type SuiteName = keyof typeof SUITES;
