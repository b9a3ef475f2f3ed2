import { describe, expect, it } from 'vitest';
import { verdictOn } from '../../../bench/solver/verdict.js';

const reference = { bestKnown: 1000, lowerBound: 999.95, openDcs: 3 };

function run(cost, bound, { outcome = 'OPTIMAL', says = cost, openDcs = 3, brokenRules = [] } = {}) {
  return { outcome, seconds: 1, incumbent: says, bound, audit: { cost, openDcs, brokenRules } };
}

const faultsOf = (own) => verdictOn({ own: [['Larder', own]], reference, relativeGap: 1e-4 }).faults;

describe('the verdict on a case', () => {
  it.each([
    ['the known optimum', run(1000, 999.95)],
    ['a bound above it by rounding alone', run(1000.0005, 1000.0005)],
    ['another plan within the gap', run(1000.05, 999.99, { openDcs: 4 })],
    ['a poor plan that claims nothing', run(1500, 900, { outcome: 'FEASIBLE' })],
    ['no plan yet', { outcome: 'UNKNOWN', seconds: 1 }],
  ])('accepts %s', (_, own) => {
    expect(faultsOf(own)).toEqual([]);
  });

  it.each([
    ['below the known bound', run(999.9, 999.9)],
    ['exceeds a known plan', run(1100, 1000.01, { outcome: 'FEASIBLE' })],
    ['says OPTIMAL at 1001', run(1001, 1001)],
    ['a bound of 990', run(1000, 990)],
    ['a bound of none', run(1000, undefined)],
    ['says INFEASIBLE', { outcome: 'INFEASIBLE', seconds: 1 }],
    ['opens 4 DCs', run(1000, 1000, { openDcs: 4 })],
    ['Too full', run(1000, 1000, { brokenRules: ['Too full.'] })],
    ['more than the 1000', run(1010, 1000, { says: 1000 })],
    ['less than the 1010', run(1000, 900, { says: 1010, outcome: 'FEASIBLE' })],
    ['gives no plan', { ...run(1000, 1000), audit: undefined }],
    ['Out of memory', { outcome: 'FAILED', failure: 'Out of memory', seconds: 0 }],
  ])('finds the fault "%s"', (text, own) => {
    expect(faultsOf(own)).toContainEqual(expect.stringContaining(text));
  });

  it('remarks on a plan that is within the gap but not the best known', () => {
    const { remarks } = verdictOn({ own: [['Larder', run(1000.05, 999.99)]], reference, relativeGap: 1e-4 });
    expect(remarks).toEqual(['Larder: Its plan costs 0.005% more than the best known.']);
  });

  it("holds Larder's bound against a peer's plan, but only one that the evaluator accepts", () => {
    const against = (peer) =>
      verdictOn({ own: [['Larder', run(1000, 1000)]], peers: [['SCIP', peer]], relativeGap: 1e-4 });
    expect(against(run(990, 990)).faults).toContain('Larder: Its bound of 1000 exceeds a known plan of 990.');
    expect(against(run(990, 990, { brokenRules: ['Too full.'] }))).toEqual({
      faults: [],
      remarks: ['SCIP: Its plan breaks a rule. Too full.'],
    });
  });
});
