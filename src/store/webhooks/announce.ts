/** Events are enqueued in the transaction that causes them, so none is lost and none is sent for what was undone. */
import type { Db } from '../db/database.js';
import type { Run } from '../runs/run.js';
import type { Study } from '../studies/study.js';
import { forgetOldDeliveries, scheduleDeliveries } from './deliveries.js';
import type { WebhookEvent } from './webhooks.js';

export async function announceRun(tx: Db, run: Run): Promise<void> {
  const { id: runId, status, outcome, stoppedBy, costs, progress } = run;
  await announce(tx, 'run.ended', run, {
    runId,
    status,
    outcome,
    stoppedBy,
    totalCost: costs?.total ?? null,
    bound: progress.bound,
    gap: progress.gap,
  });
}

export async function announceStudy(tx: Db, study: Study): Promise<void> {
  await announce(tx, 'study.ended', study, {
    studyId: study.id,
    status: study.status,
    pointCount: study.pointCount,
  });
}

async function announce(
  tx: Db,
  event: WebhookEvent,
  { scenarioId, revision, endedAt }: Run | Study,
  facts: object,
): Promise<void> {
  // The lock keeps a webhook from being deleted between here and the insert, which would undo the run's end.
  const webhooks = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM webhooks WHERE enabled AND ${event} = ANY (events) FOR KEY SHARE`;
  if (webhooks.length === 0) return;
  const scenario = await tx.scenario.findUnique({ where: { id: scenarioId }, select: { externalId: true } });
  const data = { ...facts, scenarioId, externalId: scenario?.externalId ?? null, revision };
  const body = JSON.stringify({ type: event, timestamp: endedAt ?? new Date(), data });
  const deliveries = await tx.webhookDelivery.createManyAndReturn({
    data: webhooks.map(({ id }) => ({ webhookId: id, event, body, nextAttemptAt: new Date() })),
  });
  await scheduleDeliveries(tx, deliveries);
  await forgetOldDeliveries(tx);
}
