CREATE TYPE "Role" AS ENUM ('VIEWER', 'PLANNER', 'ADMIN');

CREATE TYPE "RunStatus" AS ENUM ('QUEUED', 'RUNNING', 'COMPLETED', 'CANCELLED', 'FAILED');

CREATE TYPE "Outcome" AS ENUM ('OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN');

CREATE TYPE "StopReason" AS ENUM ('TIME_LIMIT', 'NODE_LIMIT', 'CANCELLED', 'NUMERICAL_LIMIT');

CREATE TYPE "RunEventKind" AS ENUM ('STATUS', 'INCUMBENT', 'PROGRESS');

CREATE TYPE "Sourcing" AS ENUM ('PER_PRODUCT', 'SINGLE_DC');

CREATE TYPE "DistanceUnit" AS ENUM ('KM', 'MI');

CREATE TYPE "LaneMode" AS ENUM ('ALL', 'LISTED');

CREATE TYPE "DcStatus" AS ENUM ('CANDIDATE', 'OPEN', 'CLOSED');

CREATE TYPE "LaneStatus" AS ENUM ('ALLOWED', 'FORBIDDEN', 'FORCED');

CREATE TYPE "WebhookDeliveryStatus" AS ENUM ('PENDING', 'DELIVERED', 'FAILED');

CREATE TYPE "AnalysisKind" AS ENUM ('SIMULATION', 'LOCATION_ONLY');

CREATE TABLE "idempotency_keys" (
    "owner" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "result" JSON,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("owner","key")
);

CREATE TABLE "api_keys" (
    "id" TEXT NOT NULL,
    "name" TEXT,
    "role" "Role" NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "runs" (
    "id" TEXT NOT NULL,
    "scenarioId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "options" JSONB NOT NULL,
    "warmStartRunId" TEXT,
    "studyId" TEXT,
    "changes" JSONB,
    "changedRows" JSONB,
    "priority" INTEGER NOT NULL DEFAULT 0,
    "keyId" TEXT,
    "status" "RunStatus" NOT NULL DEFAULT 'QUEUED',
    "outcome" "Outcome",
    "stoppedBy" "StopReason",
    "failure" TEXT,
    "progress" JSONB NOT NULL,
    "costs" JSONB,
    "openDcs" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "reasons" JSONB NOT NULL DEFAULT '[]',
    "statistics" JSONB,
    "lastSequence" INTEGER NOT NULL DEFAULT 0,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "crashes" INTEGER NOT NULL DEFAULT 0,
    "workerId" TEXT,
    "heartbeatAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "run_plans" (
    "runId" TEXT NOT NULL,
    "plan" JSON NOT NULL,

    CONSTRAINT "run_plans_pkey" PRIMARY KEY ("runId")
);

CREATE TABLE "run_events" (
    "runId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "kind" "RunEventKind" NOT NULL,
    "status" "RunStatus" NOT NULL,
    "progress" JSONB NOT NULL,
    "incumbent" JSONB,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "run_events_pkey" PRIMARY KEY ("runId","sequence")
);

CREATE TABLE "workers" (
    "id" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "pid" INTEGER NOT NULL,
    "poolIds" TEXT[],
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "heartbeatAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "scenarios" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "externalId" TEXT,
    "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "archived" BOOLEAN NOT NULL DEFAULT false,
    "parentId" TEXT,
    "parentRevision" INTEGER,
    "changes" JSONB,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "scenarios_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "revisions" (
    "scenarioId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "action" TEXT NOT NULL,
    "keyId" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "revisions_pkey" PRIMARY KEY ("scenarioId","number")
);

CREATE TABLE "settings" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "sourcing" "Sourcing",
    "minOpenDcs" INTEGER,
    "maxOpenDcs" INTEGER,
    "distanceUnit" "DistanceUnit",
    "circuity" DOUBLE PRECISION,
    "distancePerDay" DOUBLE PRECISION,
    "maxDistance" DOUBLE PRECISION,
    "lanes" "LaneMode",

    CONSTRAINT "settings_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "products" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "holdingCost" DOUBLE PRECISION,
    "serviceLevel" DOUBLE PRECISION,
    "safetyFactor" DOUBLE PRECISION,
    "daysPerPeriod" DOUBLE PRECISION,
    "transportWeight" DOUBLE PRECISION,
    "inventoryWeight" DOUBLE PRECISION,
    "costPerUnitDistance" DOUBLE PRECISION,
    "replacementCost" DOUBLE PRECISION,
    "disposalCost" DOUBLE PRECISION,
    "decayRate" DOUBLE PRECISION,
    "shelfLifeDays" DOUBLE PRECISION,
    "storageDays" DOUBLE PRECISION,
    "orderCost" DOUBLE PRECISION,
    "shipmentCost" DOUBLE PRECISION,
    "inboundUnitCost" DOUBLE PRECISION,
    "leadTimeDays" DOUBLE PRECISION,
    "leadTimeStdDev" DOUBLE PRECISION,

    CONSTRAINT "products_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "dcs" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "fixedCost" DOUBLE PRECISION,
    "capacity" DOUBLE PRECISION,
    "inboundTransitDays" DOUBLE PRECISION,
    "status" "DcStatus",

    CONSTRAINT "dcs_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "retailers" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,

    CONSTRAINT "retailers_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "demand" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "retailer" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "mean" DOUBLE PRECISION NOT NULL,
    "stdDev" DOUBLE PRECISION,

    CONSTRAINT "demand_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "supply" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "dc" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "orderCost" DOUBLE PRECISION,
    "shipmentCost" DOUBLE PRECISION,
    "inboundUnitCost" DOUBLE PRECISION,
    "leadTimeDays" DOUBLE PRECISION,
    "leadTimeStdDev" DOUBLE PRECISION,
    "stocked" BOOLEAN,

    CONSTRAINT "supply_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "lanes" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "dc" TEXT NOT NULL,
    "retailer" TEXT NOT NULL,
    "product" TEXT,
    "unitCost" DOUBLE PRECISION,
    "transitDays" DOUBLE PRECISION,
    "status" "LaneStatus",

    CONSTRAINT "lanes_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "correlations" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "uniform" DOUBLE PRECISION,
    "decayDistance" DOUBLE PRECISION,

    CONSTRAINT "correlations_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "correlation_pairs" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "a" TEXT NOT NULL,
    "b" TEXT NOT NULL,
    "correlation" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "correlation_pairs_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "covariance_rows" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "retailer" TEXT NOT NULL,
    "covariances" DOUBLE PRECISION[],

    CONSTRAINT "covariance_rows_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

CREATE TABLE "webhooks" (
    "id" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "description" TEXT,
    "events" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhooks_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_deliveries" (
    "id" TEXT NOT NULL,
    "webhookId" TEXT NOT NULL,
    "event" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "WebhookDeliveryStatus" NOT NULL DEFAULT 'PENDING',
    "failures" INTEGER NOT NULL DEFAULT 0,
    "nextAttemptAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_attempts" (
    "id" TEXT NOT NULL,
    "deliveryId" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,
    "statusCode" INTEGER,
    "error" TEXT,

    CONSTRAINT "webhook_attempts_pkey" PRIMARY KEY ("id")
);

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

CREATE TABLE "study_points" (
    "studyId" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "runId" TEXT,
    "errors" JSONB NOT NULL,
    "endOrder" INTEGER,

    CONSTRAINT "study_points_pkey" PRIMARY KEY ("studyId","index")
);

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

CREATE INDEX "idempotency_keys_createdAt_idx" ON "idempotency_keys"("createdAt");

CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

CREATE INDEX "runs_scenarioId_id_idx" ON "runs"("scenarioId", "id");

CREATE INDEX "runs_studyId_idx" ON "runs"("studyId");

CREATE INDEX "runs_status_idx" ON "runs"("status");

CREATE UNIQUE INDEX "scenarios_externalId_key" ON "scenarios"("externalId");

CREATE INDEX "scenarios_parentId_idx" ON "scenarios"("parentId");

CREATE UNIQUE INDEX "settings_scenarioId_toRevision_key" ON "settings"("scenarioId", "toRevision");

CREATE UNIQUE INDEX "products_scenarioId_code_toRevision_key" ON "products"("scenarioId", "code", "toRevision");

CREATE UNIQUE INDEX "dcs_scenarioId_code_toRevision_key" ON "dcs"("scenarioId", "code", "toRevision");

CREATE UNIQUE INDEX "retailers_scenarioId_code_toRevision_key" ON "retailers"("scenarioId", "code", "toRevision");

CREATE UNIQUE INDEX "demand_scenarioId_retailer_product_toRevision_key" ON "demand"("scenarioId", "retailer", "product", "toRevision");

CREATE UNIQUE INDEX "supply_scenarioId_dc_product_toRevision_key" ON "supply"("scenarioId", "dc", "product", "toRevision");

CREATE UNIQUE INDEX "lanes_scenarioId_dc_retailer_product_toRevision_key" ON "lanes"("scenarioId", "dc", "retailer", "product", "toRevision") NULLS NOT DISTINCT;

CREATE UNIQUE INDEX "correlations_scenarioId_product_toRevision_key" ON "correlations"("scenarioId", "product", "toRevision");

CREATE UNIQUE INDEX "correlation_pairs_scenarioId_product_a_b_toRevision_key" ON "correlation_pairs"("scenarioId", "product", "a", "b", "toRevision");

CREATE UNIQUE INDEX "covariance_rows_scenarioId_product_retailer_toRevision_key" ON "covariance_rows"("scenarioId", "product", "retailer", "toRevision");

CREATE INDEX "webhook_deliveries_webhookId_id_idx" ON "webhook_deliveries"("webhookId", "id");

CREATE INDEX "webhook_deliveries_createdAt_idx" ON "webhook_deliveries"("createdAt");

CREATE INDEX "webhook_attempts_deliveryId_idx" ON "webhook_attempts"("deliveryId");

CREATE INDEX "studies_scenarioId_id_idx" ON "studies"("scenarioId", "id");

CREATE UNIQUE INDEX "study_points_runId_key" ON "study_points"("runId");

CREATE INDEX "analyses_runId_idx" ON "analyses"("runId");

ALTER TABLE "runs" ADD CONSTRAINT "runs_scenarioId_revision_fkey" FOREIGN KEY ("scenarioId", "revision") REFERENCES "revisions"("scenarioId", "number") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "run_plans" ADD CONSTRAINT "run_plans_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "run_events" ADD CONSTRAINT "run_events_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "scenarios"("id") ON DELETE SET NULL ON UPDATE CASCADE;

ALTER TABLE "revisions" ADD CONSTRAINT "revisions_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "settings" ADD CONSTRAINT "settings_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "products" ADD CONSTRAINT "products_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "dcs" ADD CONSTRAINT "dcs_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "retailers" ADD CONSTRAINT "retailers_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "demand" ADD CONSTRAINT "demand_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "supply" ADD CONSTRAINT "supply_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "lanes" ADD CONSTRAINT "lanes_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "correlations" ADD CONSTRAINT "correlations_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "correlation_pairs" ADD CONSTRAINT "correlation_pairs_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "covariance_rows" ADD CONSTRAINT "covariance_rows_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "webhooks"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "webhook_attempts" ADD CONSTRAINT "webhook_attempts_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "webhook_deliveries"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "studies" ADD CONSTRAINT "studies_scenarioId_revision_fkey" FOREIGN KEY ("scenarioId", "revision") REFERENCES "revisions"("scenarioId", "number") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "study_points" ADD CONSTRAINT "study_points_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "studies"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "study_points" ADD CONSTRAINT "study_points_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "analyses" ADD CONSTRAINT "analyses_runId_fkey" FOREIGN KEY ("runId") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- What follows cannot be said in Prisma's schema.

ALTER TABLE "settings"
    ADD CONSTRAINT "settings_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "settings_minOpenDcs_check" CHECK ("minOpenDcs" >= 0),
    ADD CONSTRAINT "settings_maxOpenDcs_check" CHECK ("maxOpenDcs" >= 0),
    ADD CONSTRAINT "settings_circuity_check" CHECK ("circuity" >= 0 AND "circuity" < 'Infinity'),
    ADD CONSTRAINT "settings_distancePerDay_check" CHECK ("distancePerDay" > 0 AND "distancePerDay" < 'Infinity'),
    ADD CONSTRAINT "settings_maxDistance_check" CHECK ("maxDistance" >= 0 AND "maxDistance" < 'Infinity'),
    ADD CONSTRAINT "settings_open_dcs_check" CHECK ("minOpenDcs" <= "maxOpenDcs");

ALTER TABLE "products"
    ADD CONSTRAINT "products_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "products_holdingCost_check" CHECK ("holdingCost" >= 0 AND "holdingCost" < 'Infinity'),
    ADD CONSTRAINT "products_serviceLevel_check" CHECK ("serviceLevel" >= 0.5 AND "serviceLevel" < 1),
    ADD CONSTRAINT "products_safetyFactor_check" CHECK ("safetyFactor" >= 0 AND "safetyFactor" < 'Infinity'),
    ADD CONSTRAINT "products_daysPerPeriod_check" CHECK ("daysPerPeriod" > 0 AND "daysPerPeriod" < 'Infinity'),
    ADD CONSTRAINT "products_transportWeight_check" CHECK ("transportWeight" >= 0 AND "transportWeight" < 'Infinity'),
    ADD CONSTRAINT "products_inventoryWeight_check" CHECK ("inventoryWeight" >= 0 AND "inventoryWeight" < 'Infinity'),
    ADD CONSTRAINT "products_costPerUnitDistance_check" CHECK ("costPerUnitDistance" >= 0 AND "costPerUnitDistance" < 'Infinity'),
    ADD CONSTRAINT "products_replacementCost_check" CHECK ("replacementCost" >= 0 AND "replacementCost" < 'Infinity'),
    ADD CONSTRAINT "products_disposalCost_check" CHECK ("disposalCost" >= 0 AND "disposalCost" < 'Infinity'),
    ADD CONSTRAINT "products_decayRate_check" CHECK ("decayRate" >= 0 AND "decayRate" < 'Infinity'),
    ADD CONSTRAINT "products_shelfLifeDays_check" CHECK ("shelfLifeDays" >= 0 AND "shelfLifeDays" < 'Infinity'),
    ADD CONSTRAINT "products_storageDays_check" CHECK ("storageDays" >= 0 AND "storageDays" < 'Infinity'),
    ADD CONSTRAINT "products_orderCost_check" CHECK ("orderCost" >= 0 AND "orderCost" < 'Infinity'),
    ADD CONSTRAINT "products_shipmentCost_check" CHECK ("shipmentCost" >= 0 AND "shipmentCost" < 'Infinity'),
    ADD CONSTRAINT "products_inboundUnitCost_check" CHECK ("inboundUnitCost" >= 0 AND "inboundUnitCost" < 'Infinity'),
    ADD CONSTRAINT "products_leadTimeDays_check" CHECK ("leadTimeDays" >= 0 AND "leadTimeDays" < 'Infinity'),
    ADD CONSTRAINT "products_leadTimeStdDev_check" CHECK ("leadTimeStdDev" >= 0 AND "leadTimeStdDev" < 'Infinity'),
    ADD CONSTRAINT "products_safety_check" CHECK ("serviceLevel" IS NULL OR "safetyFactor" IS NULL);

ALTER TABLE "dcs"
    ADD CONSTRAINT "dcs_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "dcs_latitude_check" CHECK ("latitude" >= -90 AND "latitude" <= 90),
    ADD CONSTRAINT "dcs_longitude_check" CHECK ("longitude" >= -180 AND "longitude" <= 180),
    ADD CONSTRAINT "dcs_fixedCost_check" CHECK ("fixedCost" >= 0 AND "fixedCost" < 'Infinity'),
    ADD CONSTRAINT "dcs_capacity_check" CHECK ("capacity" >= 0 AND "capacity" < 'Infinity'),
    ADD CONSTRAINT "dcs_inboundTransitDays_check" CHECK ("inboundTransitDays" >= 0 AND "inboundTransitDays" < 'Infinity');

ALTER TABLE "retailers"
    ADD CONSTRAINT "retailers_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "retailers_latitude_check" CHECK ("latitude" >= -90 AND "latitude" <= 90),
    ADD CONSTRAINT "retailers_longitude_check" CHECK ("longitude" >= -180 AND "longitude" <= 180);

ALTER TABLE "demand"
    ADD CONSTRAINT "demand_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "demand_mean_check" CHECK ("mean" >= 0 AND "mean" < 'Infinity'),
    ADD CONSTRAINT "demand_stdDev_check" CHECK ("stdDev" >= 0 AND "stdDev" < 'Infinity');

ALTER TABLE "supply"
    ADD CONSTRAINT "supply_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "supply_orderCost_check" CHECK ("orderCost" >= 0 AND "orderCost" < 'Infinity'),
    ADD CONSTRAINT "supply_shipmentCost_check" CHECK ("shipmentCost" >= 0 AND "shipmentCost" < 'Infinity'),
    ADD CONSTRAINT "supply_inboundUnitCost_check" CHECK ("inboundUnitCost" >= 0 AND "inboundUnitCost" < 'Infinity'),
    ADD CONSTRAINT "supply_leadTimeDays_check" CHECK ("leadTimeDays" >= 0 AND "leadTimeDays" < 'Infinity'),
    ADD CONSTRAINT "supply_leadTimeStdDev_check" CHECK ("leadTimeStdDev" >= 0 AND "leadTimeStdDev" < 'Infinity');

ALTER TABLE "lanes"
    ADD CONSTRAINT "lanes_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "lanes_unitCost_check" CHECK ("unitCost" >= 0 AND "unitCost" < 'Infinity'),
    ADD CONSTRAINT "lanes_transitDays_check" CHECK ("transitDays" >= 0 AND "transitDays" < 'Infinity');

ALTER TABLE "correlations"
    ADD CONSTRAINT "correlations_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "correlations_uniform_check" CHECK ("uniform" >= -1 AND "uniform" <= 1),
    ADD CONSTRAINT "correlations_decayDistance_check" CHECK ("decayDistance" > 0 AND "decayDistance" < 'Infinity');

ALTER TABLE "correlation_pairs"
    ADD CONSTRAINT "correlation_pairs_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "correlation_pairs_correlation_check" CHECK ("correlation" >= -1 AND "correlation" <= 1),
    ADD CONSTRAINT "correlation_pairs_retailers_check" CHECK ("a" <> "b");

ALTER TABLE "covariance_rows"
    ADD CONSTRAINT "covariance_rows_revisions_check" CHECK ("fromRevision" < "toRevision");

-- A foreign key cannot say "in the same revision". This checks all of a revision's references at commit, as
-- sets: for 100,000 lanes that is also many times as fast as a foreign key's check of each row.
CREATE FUNCTION check_revision_references() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    reference record;
    missing text;
BEGIN
    FOR reference IN SELECT * FROM (VALUES
        ('demand', 'retailer', 'retailers'), ('demand', 'product', 'products'),
        ('supply', 'dc', 'dcs'), ('supply', 'product', 'products'),
        ('lanes', 'dc', 'dcs'), ('lanes', 'retailer', 'retailers'), ('lanes', 'product', 'products'),
        ('correlations', 'product', 'products'),
        ('correlation_pairs', 'product', 'products'),
        ('correlation_pairs', 'a', 'retailers'), ('correlation_pairs', 'b', 'retailers'),
        ('covariance_rows', 'product', 'products'), ('covariance_rows', 'retailer', 'retailers')
    ) AS list (source, field, target) LOOP
        -- Older rows passed this check before, and can fail it now only if the revision retired one of the targets.
        EXECUTE format(
            'SELECT %2$I FROM %1$I
             WHERE "scenarioId" = $1 AND "toRevision" > $2 AND %2$I IS NOT NULL AND "fromRevision" <= $2
               AND ("fromRevision" = $2 OR EXISTS (SELECT FROM %3$I WHERE "scenarioId" = $1 AND "toRevision" = $2))
             EXCEPT SELECT code FROM %3$I WHERE "scenarioId" = $1 AND "fromRevision" <= $2 AND "toRevision" > $2
             LIMIT 1',
            reference.source, reference.field, reference.target
        ) INTO missing USING NEW."scenarioId", NEW."number";
        IF missing IS NOT NULL THEN
            RAISE foreign_key_violation USING MESSAGE =
                format('%s.%s refers to %L, which is not in %s', reference.source, reference.field, missing, reference.target);
        END IF;
    END LOOP;
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER "revisions_references_check" AFTER INSERT ON "revisions"
    DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION check_revision_references();
