// A nightly job: uploads a folder of CSV files, solves the scenario, and saves the plan as a workbook.
//
//   node examples/nightly.js FOLDER PLAN.xlsx [JOB]
//
// JOB names this night's work, and is today's date by default. The job is safe to run again after any failure:
// with the same JOB it makes no second revision and no second run. It reads LARDER_URL and LARDER_KEY.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const [folder, target, job = new Date().toISOString().slice(0, 10)] = process.argv.slice(2);
const { LARDER_URL = 'http://127.0.0.1:4000', LARDER_KEY } = process.env;
const credentials = LARDER_KEY ? { authorization: `Bearer ${LARDER_KEY}` } : {};

function describe({ file, row, column, message }) {
  return [file, row && `row ${row}`, column, message].filter(Boolean).join(': ');
}

function refuseIfAny(errors = []) {
  if (errors.length > 0) throw new Error(errors.map(describe).join('\n'));
}

async function request(path, { headers, ...options } = {}) {
  const response = await fetch(LARDER_URL + path, { ...options, headers: { ...credentials, ...headers } });
  if (response.ok) return response;
  if (response.headers.get('content-type')?.includes('json')) refuseIfAny((await response.json()).errors);
  throw new Error(`${path} answered ${response.status}.`);
}

/** The folder's name is the scenario's external id, so each night makes a revision of the same scenario. */
async function upload() {
  const externalId = encodeURIComponent(basename(resolve(folder)));
  const body = new FormData();
  for (const name of (await readdir(folder)).filter((name) => /\.csv$/i.test(name)).sort()) {
    body.append('file', new Blob([await readFile(join(folder, name))]), name);
  }
  const response = await request(`/files/scenarios?externalId=${externalId}&name=${externalId}`, {
    method: 'POST',
    headers: { 'idempotency-key': `upload ${externalId} ${encodeURIComponent(job)}` },
    body,
  });
  const { scenario, warnings } = await response.json();
  for (const warning of warnings) console.error(`Warning: ${describe(warning)}`);
  return scenario;
}

async function startRun({ id, revision }) {
  const query = `mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } errors { message } } }`;
  const input = { scenarioId: id, revision, idempotencyKey: `run ${id} ${revision}` };
  const response = await request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables: { input } }),
  });
  const { data, errors } = await response.json();
  refuseIfAny(errors ?? data.startRun.errors);
  return data.startRun.run.id;
}

/** The subscription replays the run's events from the first, and completes after the last. */
async function follow(runId) {
  const query = `subscription ($runId: ID!) { runEvents(runId: $runId) { status progress { incumbent bound } } }`;
  const url = `${LARDER_URL.replace(/^http/, 'ws')}/graphql`;
  const client = createClient({ url, webSocketImpl: WebSocket, connectionParams: credentials });
  for await (const { data, errors } of client.iterate({ query, variables: { runId } })) {
    refuseIfAny(errors);
    const { status, progress } = data.runEvents;
    console.error(`${status}: best plan ${progress.incumbent ?? '-'}, bound ${progress.bound ?? '-'}`);
  }
}

try {
  if (!target) throw new Error('Usage: node examples/nightly.js FOLDER PLAN.xlsx [JOB]');
  const scenario = await upload();
  const runId = await startRun(scenario);
  await follow(runId);
  const plan = await request(`/files/runs/${runId}/plan.xlsx`);
  await writeFile(target, plan.body);
  console.log(`Saved ${target}: run ${runId} of revision ${scenario.revision}.`);
} catch (error) {
  console.error(error.message, error.cause?.message ?? '');
  process.exitCode = 1;
}
