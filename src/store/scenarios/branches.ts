import type { Change } from '../../scenario/changes/apply.js';
import type { SizeLimits } from '../../scenario/checks/size.js';
import { tasks } from '../../threads/call.js';
import type { Db } from '../db/database.js';
import { findScenarios, requireScenario, type RevisionRef, type ScenarioView } from './find.js';
import { storedScenario } from './read.js';
import { checkTags } from './tags.js';
import { type Authorship, createScenario, type Edit, reviseScenario } from './write.js';

export interface NewBranch extends Authorship {
  id: string;
  revision?: number | null;
  name: string;
  changes: Change[];
  tags: string[];
  limits: SizeLimits;
}

export async function branchScenario(
  tx: Db,
  { id, revision: wanted, name, limits, ...details }: NewBranch,
): Promise<RevisionRef> {
  checkTags(details.tags, 'tags');
  // Holds off a deletion of the parent until the branch has been written.
  await tx.$executeRaw`SELECT FROM scenarios WHERE id = ${id} FOR KEY SHARE`;
  const { revision } = await requireScenario(tx, id, { revision: wanted });
  const branch = tasks.branchOf(await storedScenario(tx, id, revision), name, details.changes, limits);
  return createScenario(tx, branch, {
    ...details,
    tags: [...new Set(details.tags)],
    parentId: id,
    parentRevision: revision,
  });
}

/** History is never rewritten: the old state becomes the newest revision. */
export async function restoreRevision(tx: Db, edit: Edit, revision: number): Promise<RevisionRef> {
  await requireScenario(tx, edit.id, { revision });
  const old = await storedScenario(tx, edit.id, revision);
  return reviseScenario(tx, edit, () => old);
}

/** Each scenario's branches, oldest first. */
export async function readBranches(db: Db, parentIds: string[]): Promise<ScenarioView[][]> {
  const found = await db.scenario.findMany({
    select: { id: true },
    where: { parentId: { in: parentIds } },
    orderBy: { id: 'asc' },
  });
  const branches = await findScenarios(
    db,
    found.map(({ id }) => ({ scenarioId: id })),
  );
  return parentIds.map((id) => branches.filter((branch): branch is ScenarioView => branch?.parentId === id));
}
