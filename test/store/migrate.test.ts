import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { diffModels, readModels } from '../../scripts/prisma-diff.js';
import { LAYOUTS, STORED_TABLES } from '../../src/store/scenarios/layout.js';
import { migrate, readMigrations } from '../../src/store/db/migrate.js';
import { withSession } from '../../src/store/db/session.js';
import { createDatabase } from '../support/database.js';

/** All that Prisma's schema can express. Checks, triggers and partial indexes belong to the migrations alone. */
function catalogOf(url: string) {
  return withSession(url, async (sql) => {
    const rows = await sql`
      SELECT format('%s.%s %s not null=%s default=%s', relname, attname, format_type(atttypid, atttypmod), attnotnull,
                    pg_get_expr(adbin, adrelid)) AS line
      FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
      WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
      UNION ALL
      SELECT replace(indexdef, ' NULLS NOT DISTINCT', '') FROM pg_indexes WHERE schemaname = 'public' AND indexdef NOT LIKE '% WHERE %'
      UNION ALL
      SELECT conname || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype = 'f'
      UNION ALL
      SELECT typname || ' ' || enumlabel FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid`;
    return rows
      .map(({ line }) => line)
      .filter((line) => !line.includes('_prisma_migrations'))
      .sort();
  });
}

test('the migrations build the database that the Prisma models describe', async () => {
  const fromModels = await createDatabase({ migrated: false });
  const script = await diffModels([], readModels());
  await withSession(fromModels, (sql) => sql.unsafe(script));
  const catalog = await catalogOf(await createDatabase());
  expect(catalog).toEqual(await catalogOf(fromModels));

  for (const table of STORED_TABLES) {
    const columns = catalog.flatMap((line) => new RegExp(`^${table}\\.(\\w+) `).exec(line)?.[1] ?? []);
    const expected = ['scenarioId', 'fromRevision', 'toRevision', 'position', ...LAYOUTS[table].columns];
    expect(columns, table).toEqual(expect.arrayContaining(expected));
    expect(columns).toHaveLength(expected.length);
  }
});

test('processes that start together apply each migration once, and record it as Prisma would', async () => {
  const url = await createDatabase({ migrated: false });
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  const records = await withSession(
    url,
    (sql) => sql`SELECT migration_name, checksum FROM _prisma_migrations ORDER BY 1`,
  );
  expect([...records]).toEqual(
    readMigrations().map(({ name, script }) => ({
      migration_name: name,
      checksum: createHash('sha256').update(script).digest('hex'),
    })),
  );
});
