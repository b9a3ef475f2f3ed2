-- CreateEnum
CREATE TYPE "Freshness" AS ENUM ('ALLOWANCE', 'PRICED');

-- AlterTable
ALTER TABLE "settings" ADD COLUMN     "currency" TEXT,
ADD COLUMN     "freshness" "Freshness",
ADD COLUMN     "horizonPeriods" DOUBLE PRECISION,
ADD COLUMN     "spaceUnit" TEXT,
ADD COLUMN     "truckCapacity" DOUBLE PRECISION,
ADD COLUMN     "truckCostPerDistance" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "products" ADD COLUMN     "unitSpace" DOUBLE PRECISION,
ADD COLUMN     "unservedCost" DOUBLE PRECISION,
ADD COLUMN     "zone" TEXT;

-- AlterTable
ALTER TABLE "dcs" ADD COLUMN     "closingCost" DOUBLE PRECISION,
ADD COLUMN     "existing" BOOLEAN,
ADD COLUMN     "handlingCost" DOUBLE PRECISION,
ADD COLUMN     "openingCost" DOUBLE PRECISION,
ADD COLUMN     "site" TEXT,
ADD COLUMN     "throughput" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "retailers" ADD COLUMN     "currentDc" TEXT;

-- AlterTable
ALTER TABLE "demand" ADD COLUMN     "currentDc" TEXT;

-- AlterTable
ALTER TABLE "supply" ADD COLUMN     "plant" TEXT;

-- AlterTable
ALTER TABLE "lanes" ADD COLUMN     "distance" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "row_orders" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "tableName" TEXT NOT NULL,
    "starts" INTEGER[],
    "ranks" INTEGER[],

    CONSTRAINT "row_orders_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

-- CreateTable
CREATE TABLE "zones" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "dc" TEXT NOT NULL,
    "zone" TEXT NOT NULL,
    "capacity" DOUBLE PRECISION,

    CONSTRAINT "zones_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

-- CreateTable
CREATE TABLE "plants" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,

    CONSTRAINT "plants_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

-- CreateTable
CREATE TABLE "sources" (
    "scenarioId" TEXT NOT NULL,
    "fromRevision" INTEGER NOT NULL,
    "toRevision" INTEGER NOT NULL DEFAULT 2147483647,
    "position" INTEGER NOT NULL,
    "plant" TEXT NOT NULL,
    "product" TEXT NOT NULL,
    "costPerUnitDistance" DOUBLE PRECISION,

    CONSTRAINT "sources_pkey" PRIMARY KEY ("scenarioId","position","fromRevision")
);

-- CreateIndex
CREATE UNIQUE INDEX "row_orders_scenarioId_tableName_toRevision_key" ON "row_orders"("scenarioId", "tableName", "toRevision");

-- CreateIndex
CREATE UNIQUE INDEX "zones_scenarioId_dc_zone_toRevision_key" ON "zones"("scenarioId", "dc", "zone", "toRevision");

-- CreateIndex
CREATE UNIQUE INDEX "plants_scenarioId_code_toRevision_key" ON "plants"("scenarioId", "code", "toRevision");

-- CreateIndex
CREATE UNIQUE INDEX "sources_scenarioId_plant_product_toRevision_key" ON "sources"("scenarioId", "plant", "product", "toRevision");

-- AddForeignKey
ALTER TABLE "row_orders" ADD CONSTRAINT "row_orders_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "zones" ADD CONSTRAINT "zones_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plants" ADD CONSTRAINT "plants_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sources" ADD CONSTRAINT "sources_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "settings"
    ADD CONSTRAINT "settings_horizonPeriods_check" CHECK ("horizonPeriods" > 0 AND "horizonPeriods" < 'Infinity'),
    ADD CONSTRAINT "settings_truckCapacity_check" CHECK ("truckCapacity" > 0 AND "truckCapacity" < 'Infinity'),
    ADD CONSTRAINT "settings_truckCostPerDistance_check" CHECK ("truckCostPerDistance" >= 0 AND "truckCostPerDistance" < 'Infinity');

ALTER TABLE "products"
    ADD CONSTRAINT "products_unitSpace_check" CHECK ("unitSpace" > 0 AND "unitSpace" < 'Infinity'),
    ADD CONSTRAINT "products_unservedCost_check" CHECK ("unservedCost" >= 0 AND "unservedCost" < 'Infinity');

ALTER TABLE "dcs"
    ADD CONSTRAINT "dcs_throughput_check" CHECK ("throughput" >= 0 AND "throughput" < 'Infinity'),
    ADD CONSTRAINT "dcs_handlingCost_check" CHECK ("handlingCost" >= 0 AND "handlingCost" < 'Infinity'),
    ADD CONSTRAINT "dcs_openingCost_check" CHECK ("openingCost" >= 0 AND "openingCost" < 'Infinity'),
    ADD CONSTRAINT "dcs_closingCost_check" CHECK ("closingCost" >= 0 AND "closingCost" < 'Infinity');

ALTER TABLE "zones"
    ADD CONSTRAINT "zones_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "zones_capacity_check" CHECK ("capacity" >= 0 AND "capacity" < 'Infinity');

ALTER TABLE "plants"
    ADD CONSTRAINT "plants_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "plants_latitude_check" CHECK ("latitude" >= -90 AND "latitude" <= 90),
    ADD CONSTRAINT "plants_longitude_check" CHECK ("longitude" >= -180 AND "longitude" <= 180);

ALTER TABLE "sources"
    ADD CONSTRAINT "sources_revisions_check" CHECK ("fromRevision" < "toRevision"),
    ADD CONSTRAINT "sources_costPerUnitDistance_check" CHECK ("costPerUnitDistance" >= 0 AND "costPerUnitDistance" < 'Infinity');

ALTER TABLE "lanes"
    ADD CONSTRAINT "lanes_distance_check" CHECK ("distance" >= 0 AND "distance" < 'Infinity');

CREATE OR REPLACE FUNCTION revision_references() RETURNS TABLE (source text, field text, target text, code text)
LANGUAGE sql AS $$ VALUES
    ('retailers', 'currentDc', 'dcs', 'code'),
    ('demand', 'retailer', 'retailers', 'code'),
    ('demand', 'product', 'products', 'code'),
    ('demand', 'currentDc', 'dcs', 'code'),
    ('zones', 'dc', 'dcs', 'code'),
    ('sources', 'plant', 'plants', 'code'),
    ('sources', 'product', 'products', 'code'),
    ('supply', 'dc', 'dcs', 'code'),
    ('supply', 'product', 'products', 'code'),
    ('supply', 'plant', 'plants', 'code'),
    ('lanes', 'dc', 'dcs', 'code'),
    ('lanes', 'retailer', 'retailers', 'code'),
    ('lanes', 'product', 'products', 'code'),
    ('correlations', 'product', 'products', 'code'),
    ('zones', 'zone', 'products', 'zone'),
    ('correlation_pairs', 'product', 'products', 'code'),
    ('correlation_pairs', 'a', 'retailers', 'code'),
    ('correlation_pairs', 'b', 'retailers', 'code'),
    ('covariance_rows', 'product', 'products', 'code'),
    ('covariance_rows', 'retailer', 'retailers', 'code')
$$;

-- As before, but it takes its list from revision_references(), and a target may be another column than the code.
CREATE OR REPLACE FUNCTION check_revision_references() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    reference record;
    missing text;
BEGIN
    FOR reference IN SELECT * FROM revision_references() LOOP
        -- Older rows passed this check before, and can fail it now only if the revision retired one of the targets.
        EXECUTE format(
            'SELECT %2$I FROM %1$I
             WHERE "scenarioId" = $1 AND "toRevision" > $2 AND %2$I IS NOT NULL AND "fromRevision" <= $2
               AND ("fromRevision" = $2 OR EXISTS (SELECT FROM %3$I WHERE "scenarioId" = $1 AND "toRevision" = $2))
             EXCEPT SELECT %4$I FROM %3$I WHERE "scenarioId" = $1 AND "fromRevision" <= $2 AND "toRevision" > $2
             LIMIT 1',
            reference.source, reference.field, reference.target, reference.code
        ) INTO missing USING NEW."scenarioId", NEW."number";
        IF missing IS NOT NULL THEN
            RAISE foreign_key_violation USING MESSAGE =
                format('%s.%s refers to %L, which is not in %s', reference.source, reference.field, missing, reference.target);
        END IF;
    END LOOP;
    RETURN NULL;
END $$;
