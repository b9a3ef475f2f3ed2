import { mkdtemp, rm } from 'node:fs/promises';
import { createReadStream } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Request, type RequestHandler, type Response, Router } from 'express';
import type { Suggestion } from '../../analysis/suggestion/types.js';
import {
  PLAN_FORMATS,
  RESULT_FORMATS,
  type ResultFormat,
  SCENARIO_FORMATS,
  TABLE_FORMATS,
} from '../../files/export/formats.js';
import type { Plan } from '../../model/plan.js';
import { InputError, invalid, quote } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { joinWords } from '../../scenario/messages/wording.js';
import type { Services } from '../../service/services.js';
import type { Db } from '../../store/db/database.js';
import { type AnalysisKind, requireResult } from '../../store/runs/analyses.js';
import { readPlanTexts } from '../../store/runs/plans.js';
import { requireRun, type Run } from '../../store/runs/run.js';
import { solvedScenario } from '../../store/runs/solved.js';
import { requireScenario } from '../../store/scenarios/find.js';
import { storedScenario } from '../../store/scenarios/read.js';
import { readTables } from '../../store/studies/read.js';
import { requireStudy } from '../../store/studies/study.js';
import { type Call, fromJson, tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import { queryOf, readParameters, REVISION, TEXT } from './parameters.js';
import { scenarioIdOf } from './reference.js';
import { readFindings } from './report.js';

function formatOf<Format extends string>({ params }: Request, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === params.format);
  if (format) return format;
  const message = `There is no format ${quote(params.format)} here. Ask for ${joinWords(formats, 'or')}.`;
  throw new InputError([{ code: 'NOT_FOUND', message, path: [] }]);
}

function attach(response: Response, name: string, format: string): Response {
  const safeName = [...name.replace(/[^\p{L}\p{N}]+/gu, '-')].slice(0, 100).join('').replace(/^-|-$/g, '');
  response.attachment(`${safeName || 'larder'}.${format}`).set('x-content-type-options', 'nosniff');
  return format === 'lp' ? response.type('text/plain') : response;
}

async function send(response: Response, name: string, format: string, content: Call<Buffer>): Promise<void> {
  const { buffer, byteOffset, byteLength } = await inThread(content);
  attach(response, name, format).send(Buffer.from(buffer, byteOffset, byteLength));
}

async function sendLp(response: Response, name: string, scenario: Call<Scenario>): Promise<void> {
  const left = new AbortController();
  const abort = (): void => left.abort();
  response.on('close', abort);
  const folder = await mkdtemp(join(tmpdir(), 'larder-lp-'));
  try {
    const path = join(folder, 'form.lp');
    await inThread(tasks.saveLp(scenario, path), { signal: left.signal });
    await pipeline(createReadStream(path), attach(response, name, 'lp'));
  } catch (error) {
    if (!left.signal.aborted) throw error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function requirePlan(
  db: Db,
  id: string | undefined,
  parameter: string,
): Promise<{ run: Run; plan: Call<Plan> }> {
  if (id === undefined)
    throw new InputError([invalid([parameter], `${parameter} is required: the id of a run.`)]);
  const run = await requireRun(db, id, [parameter]);
  const [text] = await readPlanTexts(db, [id]);
  if (text !== null) return { run, plan: fromJson<Plan>(text) };
  const message = `The run has no plan. It is ${[run.status, run.outcome].filter(Boolean).join(' and ')}.`;
  throw new InputError([{ code: 'NOT_FOUND', message, path: [parameter] }]);
}

function sendAnalysis<Result>(
  db: Db,
  kind: AnalysisKind,
  write: (result: Result, format: ResultFormat, table?: string) => Call<Buffer>,
): RequestHandler<{ id: string; format: string }> {
  return async (request, response) => {
    const format = formatOf(request, RESULT_FORMATS);
    const { table } = readParameters(queryOf(request), { table: TEXT });
    const result = (await requireResult(db, kind, request.params.id)) as Result;
    await send(response, `${kind.toLowerCase()} ${table ?? ''}`, format, write(result, format, table));
  };
}

export function downloadRoutes({ db }: Services): Router {
  return Router()
    .get('/template.xlsx', (_request, response) =>
      send(response, 'larder-template', 'xlsx', tasks.writeTemplate()),
    )

    .get('/scenarios/:id.:format', async (request, response) => {
      const format = formatOf(request, SCENARIO_FORMATS);
      const { revision, table } = readParameters(queryOf(request), { revision: REVISION, table: TEXT });
      const view = await requireScenario(db, await scenarioIdOf(db, request.params.id), { revision });
      const scenario = await storedScenario(db, view.id, view.revision);
      if (format === 'lp') return sendLp(response, view.name, scenario);
      const name = format === 'csv' && table ? table : view.name;
      await send(response, name, format, tasks.writeScenario(scenario, format, table));
    })

    .get('/runs/:id/plan.:format', async (request, response) => {
      const format = formatOf(request, PLAN_FORMATS);
      const { table } = readParameters(queryOf(request), { table: TEXT });
      const { run, plan } = await requirePlan(db, request.params.id, 'id');
      const { scenarioId, revision, status, outcome, progress } = run;
      const { name } = await requireScenario(db, scenarioId, { revision });
      const scenario = await solvedScenario(db, run);
      if (format === 'html') {
        const findings = await readFindings(db, run);
        return send(
          response,
          `${name} report`,
          format,
          tasks.writeStoredReport(plan, run.baseline, scenario, findings),
        );
      }
      const about = {
        scenario: name,
        revision,
        run: run.id,
        status,
        outcome,
        bound: progress.bound,
        gap: progress.gap,
      };
      await send(
        response,
        `${name} plan ${table ?? ''}`,
        format,
        tasks.writeStoredPlan(plan, run.baseline, scenario, about, format, table),
      );
    })

    .get('/studies/:id.:format', async (request, response) => {
      const format = formatOf(request, TABLE_FORMATS);
      const { table } = readParameters(queryOf(request), { table: TEXT });
      const [study] = await readTables(db, [await requireStudy(db, request.params.id)]);
      await send(response, `study ${table ?? ''}`, format, tasks.writeStudy(study, format, table));
    })

    .get('/alternatives/:id.:format', sendAnalysis(db, 'ALTERNATIVES', tasks.writeAlternatives))
    .get('/stress-tests/:id.:format', sendAnalysis(db, 'STRESS_TEST', tasks.writeStress))
    .get(
      '/suggestions/:id.:format',
      sendAnalysis<Suggestion>(db, 'SUGGESTION', ({ overlay }, ...how) =>
        tasks.writeCandidates(overlay, ...how),
      ),
    )

    .get('/comparison.:format', async (request, response) => {
      const format = formatOf(request, TABLE_FORMATS);
      const { table, ...runs } = readParameters(queryOf(request), { before: TEXT, after: TEXT, table: TEXT });
      const before = await requirePlan(db, runs.before, 'before');
      const after = await requirePlan(db, runs.after, 'after');
      await send(
        response,
        `comparison ${table ?? ''}`,
        format,
        tasks.writeComparison(before.plan, after.plan, format, table),
      );
    });
}
