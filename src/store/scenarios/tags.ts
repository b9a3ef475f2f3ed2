/** Tags and archiving only organise scenarios, so they make no revision and no run goes stale. */
import { faultOfCode } from '../../scenario/checks/values.js';
import { InputError, invalid, refuseIfAny } from '../../scenario/messages/problems.js';
import type { Db } from '../db/database.js';
import type { RevisionRef } from './find.js';
import { lockScenario } from './write.js';

export const MOST_TAGS = 100;

function checkCount(tags: string[], field: string): void {
  if (tags.length <= MOST_TAGS) return;
  const message = `A scenario has at most ${MOST_TAGS} tags.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [field] }]);
}

export function checkTags(tags: string[], field: string): void {
  checkCount(tags, field);
  refuseIfAny(
    tags.flatMap((tag, index) => {
      const fault = faultOfCode(tag);
      return fault ? [invalid([field, index], `A tag ${fault}`)] : [];
    }),
  );
}

export async function tagScenario(tx: Db, id: string, add: string[], remove: string[]): Promise<RevisionRef> {
  checkTags(add, 'add');
  const revision = await lockScenario(tx, id);
  const old = await tx.scenario.findUniqueOrThrow({ where: { id }, select: { tags: true } });
  const tags = [...new Set([...old.tags.filter((tag) => !remove.includes(tag)), ...add])];
  checkCount(tags, 'add');
  await tx.scenario.update({ where: { id }, data: { tags } });
  return { scenarioId: id, revision };
}

export async function archiveScenario(tx: Db, id: string, archived: boolean): Promise<RevisionRef> {
  const revision = await lockScenario(tx, id);
  await tx.scenario.update({ where: { id }, data: { archived } });
  return { scenarioId: id, revision };
}
