import type { Scenario } from '../../scenario/types.js';
import type { Deferred } from '../../threads/call.js';
import type { Db } from '../db/database.js';
import type { RevisionRef } from './find.js';
import { type Authorship, createScenario, reviseScenario } from './write.js';

/** Stores a checked scenario: as the next revision of the one with this external id, or else as a new one. */
export async function upsertScenario(
  tx: Db,
  scenario: Deferred<Scenario>,
  { externalId, ...authorship }: Authorship & { externalId?: string | null },
): Promise<RevisionRef> {
  const id = externalId == null ? undefined : await lockExternalId(tx, externalId);
  return id
    ? reviseScenario(tx, { id, ...authorship }, () => scenario)
    : createScenario(tx, scenario, { externalId, ...authorship });
}

/** The scenario with this external id. Until the transaction ends, others who ask for the same wait. */
export async function lockExternalId(tx: Db, externalId: string): Promise<string | undefined> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('external id ' || ${externalId}, 0))`;
  return (await tx.scenario.findUnique({ where: { externalId }, select: { id: true } }))?.id;
}
