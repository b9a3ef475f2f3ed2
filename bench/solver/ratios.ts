/** How many times as fast Larder is. A run that a limit stopped counts at that limit, which makes its ratio a bound. */

export interface Timing {
  /** At most the limit. */
  seconds: number;
  finished: boolean;
}

export interface Comparison {
  /** Cases that at least one side finished. The others say nothing of speed. */
  cases: number;
  mean?: number;
  bothFinished: number;
  meanWhereBothFinished?: number;
  peerStopped: number;
  larderStopped: number;
  neitherFinished: number;
  /** Cases that the peer finished sooner. */
  losses: string[];
}

export function geometricMean(values: number[]): number | undefined {
  if (values.length === 0) return undefined;
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function compare(pairs: { name: string; larder: Timing; peer: Timing }[]): Comparison {
  const telling = pairs.filter(({ larder, peer }) => larder.finished || peer.finished);
  const complete = telling.filter(({ larder, peer }) => larder.finished && peer.finished);
  const meanOf = (some: typeof pairs): number | undefined =>
    geometricMean(some.map(({ larder, peer }) => peer.seconds / larder.seconds));
  return {
    cases: telling.length,
    mean: meanOf(telling),
    bothFinished: complete.length,
    meanWhereBothFinished: meanOf(complete),
    peerStopped: telling.filter(({ peer }) => !peer.finished).length,
    larderStopped: telling.filter(({ larder }) => !larder.finished).length,
    neitherFinished: pairs.length - telling.length,
    losses: telling
      .filter(({ larder, peer }) => peer.finished && peer.seconds < larder.seconds)
      .map(({ name }) => name),
  };
}
