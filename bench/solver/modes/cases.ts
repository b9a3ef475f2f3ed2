/** Each case once, beside the peers and any recorded times. */
import { basename } from 'node:path';
import { gapOf, isFinished, type Measurement } from '../measurement.js';
import { compare, type Timing } from '../ratios.js';
import type { RecordedTiming } from '../recorded-times.js';
import { digits, percent, result, seconds, timeShares, totalCuts, whole } from '../report/figures.js';
import { table } from '../../markdown.js';
import { tryCase, type Mode, type Peer, type Setup, type Trial } from './mode.js';

const LARDER = 'Larder';

/** A column of the comparison. A case that the rival did not run has no timing. */
interface Rival {
  label: string;
  timings: ({ text: string; timing?: Timing } | undefined)[];
}

export const casesMode: Mode = {
  timeLimitSeconds: 120,
  async run(cases, setup) {
    const trials: Trial[] = [];
    for (const subject of cases) trials.push(await tryCase(subject, setup, { [LARDER]: {} }, setup.peers));
    const rivals = [
      ...setup.peers.map((peer) => measuredRival(peer, trials)),
      ...[...setup.recorded].map(([label, times]) => recordedRival(label, times, trials)),
    ].filter(({ timings }) => timings.some(Boolean));
    const proved = trials.filter(({ runs }) => isFinished(runs[LARDER])).length;
    const parts = [figuresTable(trials), `Larder finished ${proved} of ${trials.length} cases.`];
    if (rivals.length > 0) parts.push(rivalsTable(trials, rivals), ratiosTable(trials, rivals, setup));
    return { trials, markdown: parts.join('\n\n') };
  },
};

function figuresTable(trials: Trial[]): string {
  return table(
    [
      'case',
      'outcome',
      'cost',
      'gap',
      'wall',
      'CPU',
      'first plan',
      'nodes',
      'cuts',
      'peak MB',
      'where the time went',
    ],
    trials.map(({ case: { name }, runs: { [LARDER]: run }, faults }) => [
      name,
      faults.length > 0 && run.outcome !== 'FAILED' ? `${run.outcome}, WRONG` : run.outcome,
      digits(run.incumbent, 9),
      percent(gapOf(run)),
      seconds(run.seconds),
      seconds(run.cpuSeconds),
      seconds(run.firstPlanSeconds),
      whole(run.nodes),
      whole(totalCuts(run)),
      whole(run.peakMegabytes),
      timeShares(run),
    ]),
  );
}

function rivalsTable(trials: Trial[], rivals: Rival[]): string {
  return table(
    ['case', LARDER, ...rivals.map(({ label }) => label)],
    trials.map((trial, index) => [
      trial.case.name,
      result(trial.runs[LARDER]),
      ...rivals.map(({ timings }) => timings[index]?.text ?? ''),
    ]),
  );
}

function ratiosTable(trials: Trial[], rivals: Rival[], { options }: Setup): string {
  const rows = rivals.map(({ label, timings }) => {
    const pairs = trials.flatMap(({ case: { name }, runs }, index) => {
      const larder = timingOf(runs[LARDER], options.timeLimitSeconds);
      const peer = timings[index]?.timing;
      return larder && peer ? [{ name, larder, peer }] : [];
    });
    const found = compare(pairs);
    const hedge = ['', 'at least ', 'at most ', 'roughly '][
      Math.sign(found.peerStopped) + 2 * Math.sign(found.larderStopped)
    ];
    const ratio = (mean: number | undefined, count: number): string =>
      mean === undefined ? '' : `${digits(mean, 3)}× (${count})`;
    return [
      label,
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

function measuredRival({ label, options }: Peer, trials: Trial[]): Rival {
  return {
    label: `${label}, ${options.timeLimitSeconds} s limit`,
    timings: trials.map(({ runs }) => ({
      text: result(runs[label]),
      timing: timingOf(runs[label], options.timeLimitSeconds),
    })),
  };
}

/** A time recorded under a file's name goes to the first case of that file. */
function recordedRival(label: string, times: Map<string, RecordedTiming>, trials: Trial[]): Rival {
  const stems = trials.map(({ case: { source } }) =>
    'file' in source ? basename(source.file, '.json') : '',
  );
  return {
    label: `${label}, recorded`,
    timings: trials.map(({ case: { name } }, index) => {
      const timing =
        times.get(name) ?? (stems.indexOf(stems[index]) === index ? times.get(stems[index]) : undefined);
      return timing && { text: timing.text, timing };
    }),
  };
}
