/** Cholesky's method on flat arrays. ml-matrix has one too, but takes several times as long on a thousand rows. */

/** A square matrix, row after row. */
export interface Square {
  size: number;
  cells: Float64Array;
}

/**
 * L with LL' = A + shift·I, in the lower triangle of `factor`. Where that matrix is not positive definite,
 * `failedAt` is the first row without a positive pivot, and L is complete up to that row's diagonal.
 * `checkpoint` is called every few rows, and may throw to stop the work.
 */
export function cholesky(
  { size, cells }: Square,
  shift: number,
  checkpoint?: () => void,
): { factor: Float64Array; failedAt?: number } {
  const factor = cells.slice();
  for (let first = 0; first < size; first += 4) {
    checkpoint?.();
    const isFullBlock = first + 4 <= size;
    if (isFullBlock) eliminateFourRows(factor, size, first);
    for (let i = first; i < Math.min(first + 4, size); i++) {
      for (let j = isFullBlock ? first : 0; j <= i; j++) {
        let rest = factor[i * size + j];
        for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
        if (j < i) factor[i * size + j] = rest / factor[j * size + j];
        else if (rest + shift > 0) factor[i * size + i] = Math.sqrt(rest + shift);
        else return { factor, failedAt: i };
      }
    }
  }
  return { factor };
}

/** Four rows share each pass over an earlier row, since reading memory is what takes the time. */
function eliminateFourRows(factor: Float64Array, size: number, first: number): void {
  const a = first * size;
  const b = a + size;
  const c = b + size;
  const d = c + size;
  for (let j = 0; j < first; j++) {
    const earlier = j * size;
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let k = 0; k < j; k++) {
      const value = factor[earlier + k];
      sumA += factor[a + k] * value;
      sumB += factor[b + k] * value;
      sumC += factor[c + k] * value;
      sumD += factor[d + k] * value;
    }
    const pivot = factor[earlier + j];
    factor[a + j] = (factor[a + j] - sumA) / pivot;
    factor[b + j] = (factor[b + j] - sumB) / pivot;
    factor[c + j] = (factor[c + j] - sumC) / pivot;
    factor[d + j] = (factor[d + j] - sumD) / pivot;
  }
}
