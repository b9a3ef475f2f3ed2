/**
 * Times imports of a large table, from the command line and over HTTP: npm run bench:import -- [ROWS...] [--markdown FILE]
 * The server has its own embedded Postgres.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { writeScenario } from '../../src/files/export/write.js';
import type { UploadAnswer } from '../../src/server/files/answer.js';
import { LarderProcess } from '../../test/support/process.js';
import { describeMachine } from '../machine.js';
import { table, withSection } from '../markdown.js';
import { withOwnServer } from '../own-server.js';
import { erpDemand, largeScenario } from './inputs.js';

const FORMATS = ['json', 'zip', 'xlsx'] as const;
const WARM_UP_ROWS = 1000;

const { values, positionals } = parseArgs({
  options: { markdown: { type: 'string' } },
  allowPositionals: true,
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [100_000, 1_000_000];
if (!sizes.every((size) => size > 0 && size % 1000 === 0))
  throw new Error('Usage: npm run bench:import -- [ROWS...] [--markdown FILE], each size a multiple of 1000');

async function convert(path: string): Promise<void> {
  const args = ['convert', path, '--to', `${path}.converted.json`];
  const { status, stderr } = await new LarderProcess(args).exited;
  if (status !== 0) throw new Error(stderr);
}

/** Gives the scenario's id, once the answer shows that every row was taken. */
async function upload(url: string, body: Buffer, rows: number): Promise<string> {
  const answer = (await (await fetch(url, { method: 'POST', body })).json()) as UploadAnswer;
  const demand = answer.changes?.find(({ table }) => table === 'demand');
  if (!demand || demand.added + demand.changed !== rows) throw new Error(JSON.stringify(answer));
  return answer.scenario!.id!;
}

async function measure(url: string, folder: string, rows: number): Promise<Map<string, number>> {
  const seconds = new Map<string, number>();
  async function timed<T>(name: string, work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await work();
    seconds.set(name, (performance.now() - start) / 1000);
    return result;
  }
  const scenario = largeScenario(rows);
  let id = '';
  for (const format of FORMATS) {
    const path = join(folder, `scenario.${format}`);
    writeFileSync(path, writeScenario(scenario, format));
    await timed(`${format}, larder convert`, () => convert(path));
    id = await timed(`${format}, uploaded and stored`, () => upload(url, readFileSync(path), rows));
  }
  const csv = erpDemand(scenario);
  await timed('CSV that changes every row, uploaded and stored', () => upload(`${url}/${id}`, csv, rows));
  return seconds;
}

await withOwnServer(['--workers', '0'], async (origin, folder) => {
  const url = `${origin}/files/scenarios`;
  const names = [...(await measure(url, folder, WARM_UP_ROWS)).keys()];
  const results: Map<string, number>[] = [];
  for (const size of sizes) results.push(await measure(url, folder, size));
  const header = ['Seconds', ...sizes.map((size) => `${size.toLocaleString('en-US')} rows`)];
  const lines = names.map((name) => [name, ...results.map((seconds) => seconds.get(name)!.toFixed(1))]);
  const report = `${table(header, lines)}\n\n${describeMachine()}.`;
  console.log(report);
  const { markdown } = values;
  if (markdown) writeFileSync(markdown, withSection(readFileSync(markdown, 'utf8'), 'import', report));
});
