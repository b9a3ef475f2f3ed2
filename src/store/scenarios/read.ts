import { InputError } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { type Call, tasks } from '../../threads/call.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { decodeScenario } from './codec.js';
import { type Snapshot, STORED_TABLES, type StoredTable } from './layout.js';
import { identifier, rowsAtTarget, tuplesOf } from './sql.js';

/** Tables that the reader has no use for. They come back empty. */
export type Omitted = readonly ('supply' | 'lanes')[];

/** A revision for another thread to decode and work on. This thread only passes its text along. */
export async function storedScenario(
  db: Db,
  scenarioId: string,
  revision: number,
  omitted?: Omitted,
): Promise<Call<Scenario>> {
  return tasks.decodeScenario(await readSnapshot(db, scenarioId, revision, omitted));
}

/** A revision, decoded in this thread. */
export async function loadScenario(db: Db, scenarioId: string, revision: number): Promise<Scenario> {
  return decodeScenario(await readSnapshot(db, scenarioId, revision));
}

/** One statement, so that a scenario that is being deleted is seen whole or not at all. */
export async function readSnapshot(
  db: Db,
  scenarioId: string,
  revision: number,
  omitted: readonly StoredTable[] = [],
): Promise<Snapshot> {
  const selected = STORED_TABLES.filter((table) => !omitted.includes(table)).map(
    (table) => Prisma.sql`(SELECT ${tuplesOf(table)} ${rowsAtTarget(table)}) AS ${identifier(table)}`,
  );
  const [found] = await db.$queryRaw<(Omit<Snapshot, 'tables'> & Snapshot['tables'])[]>`
    SELECT name, description, ${Prisma.join(selected)}
    FROM (SELECT *, number AS revision FROM revisions) AS target
    WHERE "scenarioId" = ${scenarioId} AND revision = ${revision}`;
  if (!found) {
    const message = `The scenario has been deleted, or has no revision ${revision}.`;
    throw new InputError([{ code: 'NOT_FOUND', message, path: ['revision'] }]);
  }
  const { name, description, ...tables } = found;
  return { name, description, tables };
}
