ALTER TABLE "analyses" RENAME COLUMN "attempts" TO "attempt";

ALTER TABLE "analyses"
    ALTER COLUMN "kind" TYPE TEXT,
    ADD COLUMN "priority" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "crashes" INTEGER NOT NULL DEFAULT 0,
    ADD COLUMN "workerId" TEXT,
    ADD COLUMN "heartbeatAt" TIMESTAMPTZ(3),
    ADD COLUMN "startedAt" TIMESTAMPTZ(3);

DROP TYPE "AnalysisKind";

-- These have no lease that could lapse.
UPDATE "analyses" SET "status" = 'QUEUED' WHERE "status" = 'RUNNING';

CREATE INDEX "analyses_status_idx" ON "analyses"("status");

CREATE INDEX "webhook_deliveries_status_idx" ON "webhook_deliveries"("status");

ALTER TABLE "workers" DROP COLUMN "poolIds";

ALTER TABLE "runs" ADD COLUMN "baseline" JSONB;

-- The queue's entries have another form from here on. Whatever waits is put back by the next server or worker.
DO $$
BEGIN
  IF to_regclass('graphile_worker.jobs') IS NOT NULL THEN
    PERFORM graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by)) FROM graphile_worker.jobs;
    PERFORM graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs
      WHERE task_identifier IN ('solve', 'analyse', 'deliver_webhook');
  END IF;
END $$;
