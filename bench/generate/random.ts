import { createHash } from 'node:crypto';
import { randomLcg, randomNormal } from 'd3-random';

export interface Random {
  between(low: number, high: number): number;
  /** Both ends included. */
  whole(low: number, high: number): number;
  normal(): number;
}

/** Each stream of a seed is its own sequence, so that asking for more DCs, say, leaves the demand as it was. */
export function seededRandom(seed: number, stream: string): Random {
  const unit = randomLcg(createHash('sha256').update(`${seed} ${stream}`).digest().readUInt32BE() / 2 ** 32);
  return {
    between: (low, high) => low + (high - low) * unit(),
    whole: (low, high) => low + Math.floor((high - low + 1) * unit()),
    normal: randomNormal.source(unit)(),
  };
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
