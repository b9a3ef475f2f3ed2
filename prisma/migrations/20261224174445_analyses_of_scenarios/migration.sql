-- An analysis belongs to a revision, and need not have a run.
ALTER TABLE "analyses" ADD COLUMN "progress" JSONB,
ADD COLUMN "revision" INTEGER,
ADD COLUMN "scenarioId" TEXT,
ALTER COLUMN "runId" DROP NOT NULL;

UPDATE "analyses" SET "scenarioId" = "runs"."scenarioId", "revision" = "runs"."revision"
FROM "runs" WHERE "runs"."id" = "analyses"."runId";

ALTER TABLE "analyses" ALTER COLUMN "revision" SET NOT NULL, ALTER COLUMN "scenarioId" SET NOT NULL;

CREATE INDEX "analyses_scenarioId_idx" ON "analyses"("scenarioId");

ALTER TABLE "analyses" ADD CONSTRAINT "analyses_scenarioId_revision_fkey" FOREIGN KEY ("scenarioId", "revision") REFERENCES "revisions"("scenarioId", "number") ON DELETE CASCADE ON UPDATE CASCADE;

-- A trigger, because followers must also hear of an analysis that is deleted with its run, study or scenario.
CREATE FUNCTION announce_analysis() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('larder_analyses', OLD.id);
  RETURN NULL;
END $$;

CREATE TRIGGER "analyses_announce" AFTER UPDATE OF "status", "progress" OR DELETE ON "analyses"
FOR EACH ROW EXECUTE FUNCTION announce_analysis();
