import type { Correlation, Demand } from '../../scenario/types.js';

export const PERIODS = ['day', 'week', 'month'] as const;
export type Period = (typeof PERIODS)[number];

export const GAP_RULES = ['zero', 'skip'] as const;
export type GapRule = (typeof GAP_RULES)[number];

export interface Sale {
  /** Days since 1970-01-01. */
  day: number;
  retailer: string;
  product: string;
  /** Negative for a return. */
  quantity: number;
}

export interface EstimateOptions {
  /** Estimate this product alone. The other products' sales still show which dates are on record. */
  product?: string;
  /** From 0, the sample covariance, to 1, no correlation. By default, Ledoit and Wolf's estimate of the best. */
  shrinkage?: number;
  /** By default, the step between the dates. */
  period?: Period;
  /** What a period without any record means. By default, no sales if the gap is under a week, and else no data. */
  gaps?: GapRule;
}

export interface ProductEstimate {
  product: string;
  retailerCount: number;
  shrinkage: number;
}

export interface Estimate {
  demand: Demand[];
  correlations: Correlation[];
  period: Period;
  periodCount: number;
  firstDate: string;
  lastDate: string;
  products: ProductEstimate[];
  warnings: string[];
}
