import { expect, it } from 'vitest';
import { readScipLog, readScipSolution } from '../../../../bench/solver/peers/scip.js';

const log = (status, primal, dual) => `
SCIP Status        : ${status}
Solving Time (sec) : 5.40
Solving Nodes      : 26 (total of 31 nodes in 2 runs)
Primal Bound       : ${primal}
Dual Bound         : ${dual}
`;

it.each([
  [
    'problem is solved [optimal solution found]',
    '+2.5e+06 (5 solutions)',
    '+2.5e+06',
    'OPTIMAL',
    2.5e6,
    2.5e6,
  ],
  [
    'solving was interrupted [gap limit reached]',
    '+2.5e+06 (5 solutions)',
    '+2.4999e+06',
    'OPTIMAL',
    2.5e6,
    2.4999e6,
  ],
  ['solving was interrupted [time limit reached]', '+3e+06 (1 solutions)', '+2e+06', 'FEASIBLE', 3e6, 2e6],
  [
    'solving was interrupted [time limit reached]',
    '+1e+20 (0 solutions)',
    '-1e+20',
    'UNKNOWN',
    undefined,
    undefined,
  ],
  ['problem is solved [infeasible]', '+1e+20 (0 solutions)', '+1e+20', 'INFEASIBLE', undefined, undefined],
])('reads "%s" with %s', (status, primal, dual, outcome, incumbent, bound) => {
  expect(readScipLog(log(status, primal, dual))).toEqual({
    outcome,
    incumbent,
    bound,
    seconds: 5.4,
    nodes: 26,
  });
});

it('passes on what SCIP said when it gives no result', () => {
  expect(() => readScipLog('Syntax error in line 7')).toThrow('Syntax error in line 7');
});

it("reads a solution's variables", () => {
  const text = 'objective value:   71000\ny_1_12_2   -1.5e-09 \t(obj:30188.4)\nx_3   1 \t(obj:71000)\n';
  expect(Object.fromEntries(readScipSolution(text))).toEqual({ y_1_12_2: -1.5e-9, x_3: 1 });
});
