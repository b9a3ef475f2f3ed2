/** SCIP on the exported conic form. Its time is its own figure, which leaves out writing and reading the file. */
import { spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { conicForm } from '../../../src/files/lp/conic-form.js';
import { SCIP_SETTINGS } from '../../../src/files/lp/legend.js';
import { writeLp } from '../../../src/files/lp/write-lp.js';
import { buildModel, type Model } from '../../../src/model/model.js';
import type { Scenario } from '../../../src/scenario/types.js';
import { auditOf, type Limits, type Measurement } from '../measurement.js';
import { networkOf } from './network.js';

const MEMORY_MEGABYTES = 4096;
/** For reading a large file, which SCIP's own limit does not cover. */
const GRACE_SECONDS = 60;
const SCIP_INFINITY = 1e20;

export async function runScip(binary: string, scenario: Scenario, limits: Limits): Promise<Measurement> {
  const model = buildModel(scenario);
  const folder = await mkdtemp(join(tmpdir(), 'larder-scip-'));
  try {
    await writeFile(join(folder, 'model.lp'), writeLp(scenario));
    const commands = [
      // A linear problem has no cones to protect, and presolving helps it.
      ...(hasCones(model) ? SCIP_SETTINGS : []),
      `set limits gap ${limits.relativeGap}`,
      `set limits time ${limits.timeLimitSeconds}`,
      `set limits memory ${MEMORY_MEGABYTES}`,
      'set display freq -1',
      'read model.lp',
      'optimize',
      'write solution plan.sol',
      'quit',
    ];
    const { stdout, stderr, error } = spawnSync(binary, ['-c', commands.join(' ')], {
      cwd: folder,
      encoding: 'utf8',
      timeout: Math.ceil(1000 * (limits.timeLimitSeconds + GRACE_SECONDS)),
      killSignal: 'SIGKILL',
      maxBuffer: 1 << 28,
    });
    if (error && 'code' in error && error.code === 'ETIMEDOUT')
      return { outcome: 'UNKNOWN', seconds: limits.timeLimitSeconds };
    if (error) throw error;
    const measurement = readScipLog(stdout + stderr);
    if (measurement.incumbent === undefined) return measurement;
    const values = readScipSolution(await readFile(join(folder, 'plan.sol'), 'utf8'));
    return {
      ...measurement,
      audit: auditOf(
        model,
        networkOf(model, (name) => values.get(name)),
      ),
    };
  } finally {
    await rm(folder, { recursive: true });
  }
}

function hasCones(model: Model): boolean {
  for (const { kind } of conicForm(model)) if (kind === 'cone') return true;
  return false;
}

export function readScipLog(log: string): Measurement {
  const field = (label: string): string | undefined =>
    new RegExp(`^${label}[^:\\n]*: (.*)$`, 'm').exec(log)?.[1];
  const figure = (label: string): number | undefined => {
    const value = parseFloat(field(label) ?? '');
    return Math.abs(value) < SCIP_INFINITY ? value : undefined;
  };
  const status = field('SCIP Status');
  const seconds = figure('Solving Time');
  if (status === undefined || seconds === undefined)
    throw new Error(`SCIP gave no result: ${log.trim().slice(-300)}`);
  if (status.includes('memory limit')) throw new Error(`SCIP needed more than ${MEMORY_MEGABYTES} MB.`);
  const incumbent = figure('Primal Bound');
  let outcome: Measurement['outcome'] = incumbent === undefined ? 'UNKNOWN' : 'FEASIBLE';
  if (/optimal solution found|gap limit reached/.test(status)) outcome = 'OPTIMAL';
  if (status.includes('infeasible')) outcome = 'INFEASIBLE';
  // SCIP prints hundredths of a second, and a time of 0 would make every mean of ratios 0.
  return {
    outcome,
    seconds: Math.max(0.005, seconds),
    incumbent,
    bound: figure('Dual Bound'),
    nodes: figure('Solving Nodes'),
  };
}

export function readScipSolution(text: string): Map<string, number> {
  return new Map(
    [...text.matchAll(/^(\w+) +(\S+)\s+\(obj:/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}
