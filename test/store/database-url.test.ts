import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../src/store/db/database.js';
import { migrate } from '../../src/store/db/migrate.js';
import { createDatabase } from '../support/database.js';

test("a URL may carry Prisma's parameters, and settings of its own", async () => {
  const options = encodeURIComponent('-c work_mem=9MB -c TimeZone=Asia/Tokyo');
  const url = `${await createDatabase()}?schema=public&connection_limit=5&sslmode=disable&options=${options}`;
  await migrate(url);
  const db = openDatabase(url);
  onTestFinished(() => db.$disconnect());
  expect(
    await db.$queryRaw`SELECT current_setting('work_mem') AS memory, current_setting('TimeZone') AS zone`,
  ).toEqual([{ memory: '9MB', zone: 'UTC' }]);
});

test.each([
  ['schema=mine', /Give it a database of its own/],
  ['sslmode=prefer', /sslmode .* must be one of disable, require/],
  ['sslmode=require', /^Cannot connect to the database/],
])('a URL with %s is refused, where Postgres has no TLS', async (query, message) => {
  await expect(migrate(`${await createDatabase()}?${query}`)).rejects.toThrow(message);
});
