import { expect, it } from 'vitest';
import { measureLarder } from '../../../../bench/solver/larder.js';
import { outerApproximation } from '../../../../bench/solver/peers/outer-approximation.js';
import { verdictOn } from '../../../../bench/solver/verdict.js';
import { variedScenario } from '../../../files/lp/varied-scenario.js';

const limits = { relativeGap: 1e-4, timeLimitSeconds: 60 };

it('reaches the same optimum through the conic form as the solver does without it', async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 12; seed++) {
    const scenario = variedScenario(seed, { retailers: 4 });
    const own = await measureLarder(scenario, limits);
    const peer = await outerApproximation(scenario, limits);
    const verdict = verdictOn({ own: [['Larder', own]], peers: [['baseline', peer]], ...limits });
    expect({ seed, outcome: peer.outcome, ...verdict }).toEqual({
      seed,
      outcome: own.outcome,
      faults: [],
      remarks: [],
    });
    outcomes.add(own.outcome);
  }
  expect(outcomes).toEqual(new Set(['OPTIMAL', 'INFEASIBLE']));
});
