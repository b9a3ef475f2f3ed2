import { expect, it } from 'vitest';
import { compare } from '../../../bench/solver/ratios.js';

const done = (seconds) => ({ seconds, finished: true });
const stopped = (seconds) => ({ seconds, finished: false });

it('counts a stopped run at its limit, names the losses, and leaves out what neither side finished', () => {
  expect(
    compare([
      { name: 'won', larder: done(1), peer: done(8) },
      { name: 'slower', larder: done(2), peer: done(1) },
      { name: 'peer stopped', larder: done(1), peer: stopped(40) },
      { name: 'Larder stopped', larder: stopped(100), peer: done(10) },
      { name: 'both stopped', larder: stopped(100), peer: stopped(1) },
    ]),
  ).toEqual({
    cases: 4,
    mean: expect.closeTo(2, 9),
    bothFinished: 2,
    meanWhereBothFinished: expect.closeTo(2, 9),
    peerStopped: 1,
    larderStopped: 1,
    neitherFinished: 1,
    losses: ['slower', 'Larder stopped'],
  });
});
