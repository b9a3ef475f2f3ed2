import { InputError } from '../../scenario/messages/problems.js';
import type { Db } from '../db/database.js';
import type { Scenario as ScenarioRecord } from '../generated/client.js';
import { notFound } from '../db/not-found.js';

export interface RevisionRef {
  scenarioId: string;
  revision: number;
}

/** A scenario as seen at one revision, which `revision`, `name` and `description` belong to. */
export interface ScenarioView extends ScenarioRecord {
  description: string | null;
  latestRevision: number;
}

export interface ScenarioRef {
  scenarioId: string;
  /** The latest, by default. */
  revision?: number | null;
}

/** One for each reference: null where there is no such scenario or revision. */
export async function findScenarios(db: Db, refs: readonly ScenarioRef[]): Promise<(ScenarioView | null)[]> {
  const found = await db.$queryRaw<(ScenarioRecord & { at: Partial<ScenarioView>; index: number })[]>`
    SELECT scenarios.*, index::int - 1 AS index,
           json_build_object('revision', number, 'name', revisions.name, 'description', description) AS at
    FROM unnest(${refs.map((ref) => ref.scenarioId)}::text[], ${refs.map((ref) => ref.revision ?? null)}::int[])
      WITH ORDINALITY AS wanted (id, revision, index)
    JOIN scenarios ON scenarios.id = wanted.id
    JOIN revisions ON "scenarioId" = wanted.id AND number = coalesce(wanted.revision, scenarios.revision)`;
  const views: (ScenarioView | null)[] = refs.map(() => null);
  for (const { at, index, ...record } of found) {
    views[index] = { ...record, latestRevision: record.revision, description: null, ...at };
  }
  return views;
}

/** `path` says where the caller gave the id. */
export async function requireScenario(
  db: Db,
  scenarioId: string,
  { revision, path = ['id'] }: { revision?: number | null; path?: string[] } = {},
): Promise<ScenarioView> {
  const [view, latest] = await findScenarios(db, [{ scenarioId, revision }, { scenarioId }]);
  if (!latest) throw notFound('scenario', scenarioId, path);
  if (!view) throw noSuchRevision(latest, revision as number);
  return view;
}

export function noSuchRevision({ latestRevision }: ScenarioView, revision: number): InputError {
  const message = `There is no revision ${revision}. The scenario's revisions are 1 to ${latestRevision}.`;
  return new InputError([{ code: 'NOT_FOUND', message, path: ['revision'] }]);
}
