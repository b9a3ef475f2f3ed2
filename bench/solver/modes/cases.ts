/** Each case once, beside the peers. */
import { gapOf, isFinished, type Measurement } from '../measurement.js';
import { compare, type Timing } from '../ratios.js';
import { digits, percent, result, seconds, timeShares, totalCuts, whole } from '../report/figures.js';
import { table } from '../../markdown.js';
import { tryCase, type Mode, type Setup, type Trial } from './mode.js';

const LARDER = 'Larder';

export const casesMode: Mode = {
  timeLimitSeconds: 120,
  async run(cases, setup) {
    const trials: Trial[] = [];
    for (const subject of cases) trials.push(await tryCase(subject, setup, { [LARDER]: {} }, setup.peers));
    const parts = [figuresTable(trials, setup)];
    if (setup.peers.length > 0) parts.push(ratiosTable(trials, setup));
    return { trials, markdown: parts.join('\n\n') };
  },
};

function figuresTable(trials: Trial[], { peers }: Setup): string {
  const last = peers.length > 0 ? peers.map(({ label }) => label) : ['where the time went'];
  return table(
    ['case', 'cost', 'gap', 'time', 'first plan', 'nodes', 'cuts', 'MB', ...last],
    trials.map(({ case: { name }, runs, faults }) => {
      const run = runs[LARDER];
      return [
        faults.length > 0 ? `${name}, WRONG` : name,
        run.incumbent === undefined ? run.outcome : digits(run.incumbent, 8),
        percent(gapOf(run)),
        seconds(run.seconds),
        seconds(run.firstPlanSeconds),
        ...[run.nodes, totalCuts(run), run.peakMegabytes].map(whole),
        ...(peers.length > 0 ? peers.map(({ label }) => result(runs[label])) : [timeShares(run)]),
      ];
    }),
  );
}

function ratiosTable(trials: Trial[], { options, peers }: Setup): string {
  const rows = peers.map(({ label, options: { timeLimitSeconds } }) => {
    const pairs = trials.flatMap(({ case: { name }, runs }) => {
      const larder = timingOf(runs[LARDER], options.timeLimitSeconds);
      const peer = timingOf(runs[label], timeLimitSeconds);
      return larder && peer ? [{ name, larder, peer }] : [];
    });
    const found = compare(pairs);
    const hedge = ['', 'at least ', 'at most ', 'roughly '][
      Math.sign(found.peerStopped) + 2 * Math.sign(found.larderStopped)
    ];
    const ratio = (mean: number | undefined, count: number): string =>
      mean === undefined ? '' : `${digits(mean, 3)}× (${count})`;
    return [
      `${label}, ${timeLimitSeconds} s limit`,
      hedge + ratio(found.mean, found.cases),
      ratio(found.meanWhereBothFinished, found.bothFinished),
      whole(found.peerStopped),
      whole(found.larderStopped),
      whole(found.neitherFinished),
      found.losses.join('; ') || 'none',
    ];
  });
  return table(
    [
      'against',
      'times as fast (cases)',
      'where both finished',
      'only Larder finished',
      'only it finished',
      'neither',
      'Larder lost',
    ],
    rows,
  );
}

/** A run that gave up early counts for the time that it took. One that failed does not count. */
function timingOf(run: Measurement, limitSeconds: number): Timing | undefined {
  if (run.outcome === 'FAILED') return undefined;
  const finished = isFinished(run);
  return { finished, seconds: finished ? run.seconds : Math.min(run.seconds, limitSeconds) };
}
