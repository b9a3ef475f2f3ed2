import type { Correlation, Demand } from '../../scenario/types.js';

export const PERIODS = ['day', 'week', 'month', 'four-weeks'] as const;
export type Period = (typeof PERIODS)[number];
export const PERIOD_NOUNS: Record<Period, string> = {
  day: 'day',
  week: 'week',
  month: 'month',
  'four-weeks': 'four-week period',
};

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
  shrinkage?: number | 'auto';
  /** By default, the step between the dates. */
  period?: Period;
  /** What a period without any record means. By default, no sales if the gap is under a week, and else no data. */
  gaps?: GapRule;
  /** The first date that counts, such as 2024-01-31. */
  since?: string;
  /** The last date that counts. */
  until?: string;
}

/** What a file's headers say of its dates. */
export interface CalendarHints {
  /** Whether each date starts its period or ends it. */
  dated?: 'start' | 'end';
  /** The days in the period that starts on each date, where the file gives its end too. */
  lengths?: Map<number, number>;
  /** The months stand for fiscal periods with those numbers. */
  isFiscal?: boolean;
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
