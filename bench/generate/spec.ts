import type { Sourcing } from '../../src/scenario/types.js';

/**
 * perishable: the whole model, with a year's costs. pooling: one product and no decay, on the scale of Daskin,
 * Coullard and Shen's cases. packing: single-source capacitated location, like Holmberg, Rönnqvist and Yuan's.
 */
export const SHAPES = ['perishable', 'pooling', 'packing'] as const;
export type Shape = (typeof SHAPES)[number];

export const CORRELATION_KINDS = ['none', 'uniform', 'near', 'signed', 'singular', 'negative'] as const;
export type CorrelationKind = (typeof CORRELATION_KINDS)[number];

/** edge: just above the least capacity at which a greedy packing fits, so always feasible. */
export const TIGHTNESSES = ['none', 'loose', 'tight', 'edge'] as const;
export type Tightness = (typeof TIGHTNESSES)[number];

export interface ScenarioSpec {
  seed: number;
  retailers: number;
  /** Default perishable. */
  shape?: Shape;
  /** Default one at each retailer. */
  dcs?: number;
  /** Default 1. Only the perishable shape has more. */
  products?: number;
  /** Default uniform for the perishable shape, and none for the others. */
  correlation?: CorrelationKind;
  sourcing?: Sourcing;
  /**
   * A number is each DC's capacity as a share of the whole network's pipeline stock, and may be infeasible.
   * Default loose, and none for the pooling shape.
   */
  capacity?: Tightness | number;
}

export type Unseeded = Omit<ScenarioSpec, 'seed'>;
export type FullSpec = Required<ScenarioSpec>;

export function withDefaults(spec: ScenarioSpec): FullSpec {
  const shape = spec.shape ?? 'perishable';
  return {
    shape,
    seed: spec.seed,
    retailers: spec.retailers,
    dcs: spec.dcs ?? spec.retailers,
    products: shape === 'perishable' ? (spec.products ?? 1) : 1,
    correlation: spec.correlation ?? (shape === 'perishable' ? 'uniform' : 'none'),
    sourcing: spec.sourcing ?? 'PER_PRODUCT',
    capacity: spec.capacity ?? (shape === 'pooling' ? 'none' : 'loose'),
  };
}

/** Tells every two specs apart, and serves as a file name. */
export function nameOf(spec: ScenarioSpec): string {
  const { shape, retailers, dcs, products, correlation, sourcing, seed } = withDefaults(spec);
  return [
    shape === 'perishable' ? '' : shape,
    spec.capacity === 'none' ? 'unlimited' : (spec.capacity ?? ''),
    `${retailers}x${dcs}x${products}`,
    correlation === 'none' ? '' : correlation,
    sourcing === 'SINGLE_DC' ? 'single' : '',
    `s${seed}`,
  ]
    .filter((part) => part !== '')
    .join('-');
}
