import type { Db } from '../db/database.js';
import type { Revision } from '../generated/client.js';

export interface RevisionRange {
  scenarioId: string;
  from: number;
  to: number;
}

/** For each range, its revisions with the latest first. */
export async function readRevisions(db: Db, ranges: readonly RevisionRange[]): Promise<Revision[][]> {
  const revisions = await db.$queryRaw<(Revision & { index: number })[]>`
    SELECT revisions.*, index FROM json_to_recordset(${JSON.stringify(ranges.map((range, index) => ({ ...range, index })))}::text::json)
      AS wanted (index int, "scenarioId" text, "from" int, "to" int)
    JOIN revisions USING ("scenarioId")
    WHERE number BETWEEN "from" AND "to" ORDER BY number DESC`;
  const lists: Revision[][] = ranges.map(() => []);
  for (const { index, ...revision } of revisions) lists[index].push(revision);
  return lists;
}
