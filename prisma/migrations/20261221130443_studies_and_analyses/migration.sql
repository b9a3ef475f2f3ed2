-- CreateEnum
CREATE TYPE "AnalysisKind" AS ENUM ('SIMULATION', 'LOCATION_ONLY');

-- CreateTable
CREATE TABLE "studies" (
    "id" TEXT NOT NULL,
    "name" TEXT,
    "scenarioId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "axes" JSONB NOT NULL,
    "options" JSONB NOT NULL,
    "keyId" TEXT,
    "status" "RunStatus" NOT NULL DEFAULT 'QUEUED',
    "pointCount" INTEGER NOT NULL,
    "endedCount" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "studies_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "study_points" (
    "studyId" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "runId" TEXT,
    "errors" JSONB NOT NULL,
    "endOrder" INTEGER,

    CONSTRAINT "study_points_pkey" PRIMARY KEY ("studyId","index")
);

-- CreateTable
CREATE TABLE "analyses" (
    "id" TEXT NOT NULL,
    "runId" TEXT NOT NULL,
    "kind" "AnalysisKind" NOT NULL,
    "options" JSONB NOT NULL,
    "keyId" TEXT,
    "status" "RunStatus" NOT NULL DEFAULT 'QUEUED',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "result" JSON,
    "failure" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "analyses_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "studies_scenarioId_id_idx" ON "studies"("scenarioId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "study_points_runId_key" ON "study_points"("runId");

-- CreateIndex
CREATE INDEX "analyses_runId_idx" ON "analyses"("runId");

-- AddForeignKey
ALTER TABLE "studies" ADD CONSTRAINT "studies_scenarioId_revision_fkey" FOREIGN KEY ("scenarioId", "revision") REFERENCES "revisions"("scenarioId", "number") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "study_points" ADD CONSTRAINT "study_points_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "studies"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "study_points" ADD CONSTRAINT "study_points_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "analyses" ADD CONSTRAINT "analyses_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;
