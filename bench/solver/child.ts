/** The process of one solve: see isolate.ts. It loads only the solver that it times. */
import type { Scenario } from '../../src/scenario/types.js';
import { scenarioOf } from './cases.js';
import type { Job, Reply } from './isolate.js';
import type { Measurement } from './measurement.js';

async function solverFor(job: Job): Promise<(scenario: Scenario) => Promise<Measurement>> {
  switch (job.solver) {
    case 'larder': {
      const { measureLarder } = await import('./larder.js');
      return (scenario) => measureLarder(scenario, job.options);
    }
    case 'baseline': {
      const { outerApproximation } = await import('./peers/outer-approximation.js');
      return (scenario) => outerApproximation(scenario, job.options);
    }
    case 'scip': {
      const { runScip } = await import('./peers/scip.js');
      return (scenario) => runScip(job.binary, scenario, job.options);
    }
  }
}

function reply(message: Reply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

process.once('message', async (job: Job) => {
  try {
    const solve = await solverFor(job);
    const scenario = scenarioOf(job.case);
    await reply('started');
    await reply(await solve(scenario));
  } catch (error) {
    await reply({ outcome: 'FAILED', failure: String(error).replace(/\s+/g, ' '), seconds: 0 });
  }
});
