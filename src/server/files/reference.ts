import type { Db } from '../../store/db/database.js';
import { notFound } from '../../store/db/not-found.js';

const EXTERNAL = 'external:';

/** In a path, a scenario goes by its id, or by `external:` and its external id. */
export async function scenarioIdOf(db: Db, reference: string): Promise<string> {
  if (!reference.startsWith(EXTERNAL)) return reference;
  const externalId = reference.slice(EXTERNAL.length);
  const found = await db.scenario.findUnique({ where: { externalId }, select: { id: true } });
  if (!found) throw notFound('scenario with the external id', externalId, ['id']);
  return found.id;
}
