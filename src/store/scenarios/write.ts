import { InputError, quote } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { type Call, type Deferred, tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import { asJson, type Db } from '../db/database.js';
import { notFound } from '../db/not-found.js';
import type { RevisionWrite } from './codec.js';
import type { RevisionRef } from './find.js';
import { CURRENT, type Snapshot } from './layout.js';
import { readSnapshot } from './read.js';
import { columnsOf, identifier } from './sql.js';

export interface Authorship {
  /** What makes the revision, such as the name of a mutation. */
  action: string;
  keyId?: string | null;
}

export interface NewScenario extends Authorship {
  externalId?: string | null;
  tags?: string[];
  parentId?: string;
  parentRevision?: number;
  changes?: object;
}

export interface Edit extends Authorship {
  id: string;
  expectedRevision?: number | null;
  /** The latest revision, where the caller has locked the scenario and read it already. */
  snapshot?: Snapshot;
}

const LONGEST_EXTERNAL_ID = 200;

/** Stores a checked scenario as revision 1 of a new one. */
export async function createScenario(
  tx: Db,
  scenario: Deferred<Scenario>,
  { action, keyId, changes, ...details }: NewScenario,
): Promise<RevisionRef> {
  checkExternalId(details.externalId);
  const write = await inThread(tasks.encodeRevision(null, scenario));
  const [created] = await tx.scenario.createManyAndReturn({
    data: { ...details, name: write.name, revision: 1, changes: changes && asJson(changes) },
    skipDuplicates: true,
  });
  if (!created) {
    const message = `Another scenario has the external id ${quote(details.externalId)}.`;
    throw new InputError([{ code: 'CONFLICT', message, path: ['externalId'] }]);
  }
  return writeRevision(tx, { scenarioId: created.id, revision: 1 }, write, { action, keyId });
}

/** Makes the next revision from the latest. `edit` must yield a checked scenario. */
export async function reviseScenario(
  tx: Db,
  { id, expectedRevision, snapshot, ...authorship }: Edit,
  edit: (base: Call<Scenario>) => Deferred<Scenario>,
): Promise<RevisionRef> {
  const latest = await lockScenario(tx, id, expectedRevision);
  const before = snapshot ?? (await readSnapshot(tx, id, latest));
  const write = await inThread(tasks.encodeRevision(before, edit(tasks.decodeScenario(before))));
  const revision = latest + 1;
  await tx.scenario.update({ where: { id }, data: { name: write.name, revision } });
  return writeRevision(tx, { scenarioId: id, revision }, write, authorship);
}

/** Makes other edits wait until the transaction ends, and gives the latest revision. */
export async function lockScenario(tx: Db, id: string, expectedRevision?: number | null): Promise<number> {
  const [found] = await tx.$queryRaw<{ revision: number }[]>`
    SELECT revision FROM scenarios WHERE id = ${id} FOR NO KEY UPDATE`;
  if (!found) throw notFound('scenario', id, ['id']);
  if (expectedRevision != null && expectedRevision !== found.revision) {
    const message = `The scenario is at revision ${found.revision}, not ${expectedRevision}. Read it again, then repeat the edit.`;
    throw new InputError([{ code: 'CONFLICT', message, path: ['expectedRevision'] }]);
  }
  return found.revision;
}

function checkExternalId(externalId: string | null | undefined): void {
  if (externalId == null || (externalId.length > 0 && externalId.length <= LONGEST_EXTERNAL_ID)) return;
  const message = `An external id has 1 to ${LONGEST_EXTERNAL_ID} characters.`;
  throw new InputError([{ code: 'INVALID', message, path: ['externalId'] }]);
}

async function writeRevision(
  tx: Db,
  { scenarioId, revision }: RevisionRef,
  { name, description, tables }: RevisionWrite,
  authorship: Authorship,
): Promise<RevisionRef> {
  await tx.revision.create({ data: { scenarioId, number: revision, name, description, ...authorship } });
  for (const { table, retired, batches } of tables) {
    if (retired.length > 0) {
      // The list must arrive as an array. Postgres would repeat a cast from text for every row.
      await tx.$executeRaw`
        UPDATE ${identifier(table)} SET "toRevision" = ${revision}
        WHERE "scenarioId" = ${scenarioId} AND "toRevision" = ${CURRENT}
          AND position = ANY (${`{${retired.join()}}`}::int[])`;
    }
    // Prisma's createMany would take most of a minute for 100,000 rows.
    for (const batch of batches) {
      await tx.$executeRaw`
        INSERT INTO ${identifier(table)} ("scenarioId", "fromRevision", ${columnsOf(table)})
        SELECT ${scenarioId}, ${revision}, ${columnsOf(table)}
        FROM json_populate_recordset(NULL::${identifier(table)}, ${batch}::text::json)`;
    }
  }
  return { scenarioId, revision };
}
