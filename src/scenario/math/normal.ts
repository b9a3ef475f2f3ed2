/**
 * The standard normal distribution, to double precision and quick enough for the solver's inner loops.
 *
 * For x ≥ 0 the upper tail is φ(x)·M(x), and the loss is −φ(x)·M′(x), where M is Mills' ratio. M is kept as a
 * Taylor series about the middle of each short step. The ratios of its coefficients are the tails of Laplace's
 * continued fraction, ρ(n) = 1/(x + (n + 1)·ρ(n + 1)), so no step of the sum cancels.
 */

const STEPS_PER_UNIT = 8;
const TERMS = 13;
/** Beyond this, the tail is below the least double. */
const FARTHEST = 39;

export function normalPdf(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

function middleOf(step: number): number {
  return (step + 0.5) / STEPS_PER_UNIT;
}

/** By step, then power: the series of φ(middle)·M(middle − h) in h. */
const SERIES = new Float64Array(FARTHEST * STEPS_PER_UNIT * TERMS);
for (let step = 0; step < FARTHEST * STEPS_PER_UNIT; step++) {
  const x = middleOf(step);
  const series = SERIES.subarray(step * TERMS, (step + 1) * TERMS);
  // The fraction's error after n terms is about exp(−2x√n).
  for (let n = 4 * TERMS + Math.ceil((24 / x) ** 2), ratio = 0; n >= 0; n--) {
    ratio = 1 / (x + (n + 1) * ratio);
    if (n < TERMS) series[n] = ratio;
  }
  for (let n = 0; n < TERMS; n++) series[n] *= n === 0 ? normalPdf(x) : series[n - 1];
}

/** 1 − Φ(x), for x ≥ 0. */
function upperTail(x: number): number {
  if (x >= FARTHEST) return 0;
  const step = (x * STEPS_PER_UNIT) | 0;
  const h = middleOf(step) - x;
  let sum = 0;
  for (let n = TERMS - 1; n >= 0; n--) sum = sum * h + SERIES[step * TERMS + n];
  return sum * Math.exp(h * (x + h / 2));
}

/** E[max(0, Z − x)], for x ≥ 0. */
function upperLoss(x: number): number {
  if (x >= FARTHEST) return 0;
  const step = (x * STEPS_PER_UNIT) | 0;
  const h = middleOf(step) - x;
  let sum = 0;
  for (let n = TERMS - 1; n > 0; n--) sum = sum * h + n * SERIES[step * TERMS + n];
  return sum * Math.exp(h * (x + h / 2));
}

/** Φ: the service level of a safety factor. */
export function normalCdf(z: number): number {
  if (z === 0) return 0.5;
  return z < 0 ? upperTail(-z) : 1 - upperTail(z);
}

/** E[max(0, Z − z)] for a standard normal Z. */
export function normalLoss(z: number): number {
  return z < 0 ? upperLoss(-z) - z : upperLoss(z);
}

/** Ψ(u) = u·Φ(u) + φ(u), which is E[max(0, u − Z)]. */
export function normalExcess(u: number): number {
  return normalLoss(-u);
}

/** Φ⁻¹: the safety factor of a service level. */
export function normalQuantile(p: number): number {
  if (p === 0.5) return 0;
  const tail = Math.min(p, 1 - p);
  let x = Infinity;
  if (tail !== 0) {
    // Abramowitz and Stegun's 26.2.23 is within 0.00045, and each of Halley's steps triples the digits.
    const t = Math.sqrt(-2 * Math.log(tail));
    x = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
    for (let round = 0; round < 2; round++) {
      x = Math.max(0, x);
      const newton = (upperTail(x) - tail) / normalPdf(x);
      x += newton / (1 - (x * newton) / 2);
    }
  }
  return p < 0.5 ? -x : x;
}
