/** Postgres as people really have it. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, chownSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { checkServer } from '../../../src/store/db/check-server.js';
import { openDatabase } from '../../../src/store/db/database.js';
import { readParameters } from '../../../src/store/db/libpq.js';
import { withSession } from '../../../src/store/db/session.js';
import { openEmbedded } from '../../../src/store/embedded/embedded.js';
import { freePort } from '../../../src/store/embedded/postmaster.js';
import { smallDocument } from '../../scenario/fixtures.js';
import { createDatabase } from '../../support/database.js';
import { runLarder, temporaryFolder } from '../../support/larder.js';
import { startServer } from '../../support/server.js';
import { mutate } from '../../support/what-if.js';

const PATH = `${process.env.PATH}:/usr/sbin`;
const lacks = (program, flag) => !!spawnSync(program, [flag], { env: { PATH } }).error;

async function ask(url, env, query) {
  const db = openDatabase(await checkServer(url, env));
  return (await db.$queryRawUnsafe(query).finally(() => db.$disconnect()))[0];
}

/** A database that belongs to a role which is no superuser. */
async function ownedDatabase() {
  const url = new URL(await createDatabase({ migrated: false }));
  const role = `role_${randomUUID().slice(0, 8)}`;
  await withSession(url.href, (sql) =>
    sql.unsafe(`
      CREATE ROLE ${role} LOGIN PASSWORD 'secret';
      ALTER DATABASE ${url.pathname.slice(1)} OWNER TO ${role};
      CREATE SCHEMA ${role} AUTHORIZATION ${role};
      ALTER ROLE ${role} SET default_transaction_isolation = 'repeatable read';
      ALTER ROLE ${role} SET TimeZone = 'Asia/Tokyo'`),
  );
  return Object.assign(url, { username: role, password: 'secret' });
}

async function expectToWork(databaseUrl) {
  const server = await startServer({ databaseUrl });
  const id = await server.importScenario(smallDocument());
  const edits = [1, 2, 3, 4, 5, 6, 7, 8].map((n) =>
    mutate(server, 'updateScenario', { id, name: `Edit ${n}` }),
  );
  expect((await Promise.all(edits)).flatMap(({ errors }) => errors)).toEqual([]);
  const runId = await server.startRun(id);
  await server.finish(runId);
  expect(await server.run(runId, 'revision outcome')).toEqual({ revision: 9, outcome: 'OPTIMAL' });
  return server;
}

test('a role may have a schema of its own name, and defaults of its own; readiness needs the tables', async () => {
  const { db, url } = await expectToWork((await ownedDatabase()).href);
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  await db.$executeRaw`ALTER TABLE api_keys RENAME TO hidden`;
  expect((await fetch(`${url}/readyz`)).status).toBe(503);
});

test('a role that may not make tables is told what to grant', async () => {
  const url = await ownedDatabase();
  url.pathname = new URL(await createDatabase({ migrated: false })).pathname;
  const { stderr } = await runLarder(['key', 'list'], { env: { DATABASE_URL: url.href } });
  expect(stderr).toMatch(/^The role role_\w+ cannot make Larder's tables/);
});

test.skipIf(lacks('pgbouncer', '--version'))(
  'PgBouncer works in session mode, and is named in transaction mode',
  async () => {
    const { hostname, port: postgresPort, pathname, username } = await ownedDatabase();
    const [folder, port] = [temporaryFolder(), await freePort()];
    const target = `host=${hostname} port=${postgresPort} dbname=${pathname.slice(1)}`;
    writeFileSync(join(folder, 'users'), `"${username}" "secret"\n`);
    writeFileSync(
      join(folder, 'ini'),
      `[databases]\nsession = ${target} pool_mode=session\ntransaction = ${target} pool_mode=transaction\n` +
        `[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_file = users\n`,
    );
    chmodSync(folder, 0o755);
    const asUser = process.getuid() === 0 ? ['-u', 'nobody'] : [];
    const pooler = spawn('pgbouncer', [...asUser, 'ini'], { cwd: folder, env: { PATH }, stdio: 'ignore' });
    onTestFinished(() => void pooler.kill('SIGKILL'));
    await expect.poll(() => once(connect(port, '127.0.0.1').end(), 'connect')).toEqual([]);

    const url = `postgres://${username}:secret@127.0.0.1:${port}`;
    await expect(checkServer(`${url}/transaction`, {})).rejects.toThrow(/pooler in transaction mode/);
    await expectToWork(`${url}/session`);
  },
);

test.skipIf(lacks('openssl', 'version'))(
  "TLS follows libpq's modes, from the URL or the variables",
  async () => {
    const dataDir = temporaryFolder();
    const { url, close } = await openEmbedded(dataDir);
    onTestFinished(close);
    const [ours, other] = ['server', 'other'].map((name) => {
      const [key, certificate] = ['key', 'crt'].map((ending) =>
        join(dataDir, 'postgres', `${name}.${ending}`),
      );
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost'.split(' ');
      execFileSync('openssl', [...request, '-keyout', key, '-out', certificate], { stdio: 'ignore' });
      const { uid, gid } = statSync(join(dataDir, 'postgres'));
      chownSync(key, uid, gid);
      return certificate;
    });
    const usesTls = async (env, query = '') =>
      (await ask(url + query, env, 'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()')).ssl;

    expect(await usesTls({ PGSSLMODE: 'prefer' })).toBe(false);
    await expect(usesTls({ PGSSLMODE: 'require' })).rejects.toThrow(/^Cannot connect/);
    await withSession(url, async (sql) => [
      await sql`ALTER SYSTEM SET ssl = on`,
      await sql`SELECT pg_reload_conf()`,
    ]);
    await expect.poll(() => usesTls({})).toBe(true);

    expect(await usesTls({ PGSSLMODE: 'allow' })).toBe(false);
    expect(await usesTls({ PGSSLMODE: 'require' }, '?sslmode=disable')).toBe(false);
    expect(await usesTls({ PGSSLMODE: 'require' }, '?channel_binding=require')).toBe(true);
    expect(await usesTls({ PGSSLMODE: 'verify-ca', PGSSLROOTCERT: ours })).toBe(true);
    expect(await usesTls({ PGSSLROOTCERT: ours }, '?sslmode=verify-full&host=localhost')).toBe(true);
    await expect(usesTls({ PGSSLMODE: 'verify-full', PGSSLROOTCERT: ours })).rejects.toThrow(
      /does not match/,
    );
    await expect(usesTls({ PGSSLMODE: 'require', PGSSLROOTCERT: other })).rejects.toThrow(/self.signed/);
    await expect(usesTls({ PGSSLMODE: 'require', PGSSLROOTCERT: '/none' })).rejects.toThrow(
      /Cannot read.*sslrootcert/,
    );
    const env = { DATABASE_URL: url, PGSSLMODE: 'require', PGSSLROOTCERT: ours, PGTARGETSESSIONATTRS: 'any' };
    expect(await runLarder(['key', 'list'], { env })).toMatchObject({ status: 0, stderr: '' });
  },
);

test("a URL may carry libpq's and Prisma's parameters, and settings of its own", async () => {
  const options = encodeURIComponent('-c work_mem=9MB -c TimeZone=Asia/Tokyo');
  const libpq =
    'keepalives=1&keepalives_idle=30&keepalives_count=5&gssencmode=disable&target_session_attrs=read-write';
  const url = `${await createDatabase()}?schema=public&connection_limit=5&${libpq}&options=${options}`;
  const query = `SELECT current_setting('work_mem') AS memory, current_setting('TimeZone') AS zone`;
  expect(await ask(url, {}, query)).toEqual({ memory: '9MB', zone: 'UTC' });
});

test.each([
  ['schema=mine', /Give it a database of its own/],
  ['sslmode=sometimes', /^sslmode in DATABASE_URL must be one of disable, allow/],
  ['gssencmode=require', /^gssencmode .* "require" is not supported/],
  ['krbsrvname=x', /^krbsrvname in DATABASE_URL is not supported/],
  ['host=a,b', /^Several hosts are not supported/],
  ['target_session_attrs=read-write&options=-cdefault_transaction_read_only%3Don', /is read-only/],
])('a URL with %s is refused by name', async (query, message) => {
  await expect(checkServer(`${await createDatabase()}?${query}`, {})).rejects.toThrow(message);
});

test.each([
  [
    'postgresql://a%40b:p@ss%2F@[::1]:5433/my%20db',
    { user: 'a@b', password: 'p@ss/', host: '::1', port: '5433', dbname: 'my db' },
  ],
  [
    'postgres://me@/db?host=/run/postgresql',
    { user: 'me', host: '/run/postgresql', port: '6000', dbname: 'db' },
  ],
  ['postgres://%2Ftmp/db', { host: '/tmp', port: '6000', dbname: 'db' }],
])('%s is read as libpq reads it', (url, parameters) => {
  expect(readParameters(url, { PGPORT: '6000' })).toEqual(parameters);
});
