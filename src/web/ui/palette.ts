/** Colours of data. The page's other colours are in styles/base.css. */
import { scaleLinear } from 'd3-scale';

/** From the sets that Okabe and Ito, and Paul Tol, chose to stay apart in every common colour blindness. */
export const CATEGORIES = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#332288',
  '#56b4e9',
  '#882255',
];

export const [BLUE, VERMILION] = CATEGORIES;
export const INK = '#17242b';
export const SLATE = '#6b7f8a';

/** From 0 to 1. */
export const sequential = scaleLinear([0, 0.5, 1], ['#eef5f9', '#8dbfdb', '#0b4a72']).clamp(true);

/** From −1 to 1. */
export const diverging = scaleLinear(
  [-1, -0.5, 0, 0.5, 1],
  ['#9c4100', '#f0a868', '#f7f7f5', '#74b0d4', '#0b4a72'],
).clamp(true);
