import { table } from '../markdown.js';

const samples = new Map<string, number[]>();

export function record(name: string, ms: number): void {
  samples.set(name, [...(samples.get(name) ?? []), ms]);
}

export async function timed<T>(name: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  record(name, performance.now() - start);
  return result;
}

export function formatSamples(): string {
  const rows = [...samples].map(([name, times]) => {
    const at = (share: number): number =>
      Math.round(times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1]);
    return [name, times.length, at(0.5), at(0.95), at(1)].map(String);
  });
  return table(['milliseconds', 'samples', 'median', '95%', 'most'], rows);
}
