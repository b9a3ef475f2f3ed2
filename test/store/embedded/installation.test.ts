import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { withSession } from '../../../src/store/db/session.js';
import { prepareCluster } from '../../../src/store/embedded/cluster.js';
import { findInstallation } from '../../../src/store/embedded/installation.js';
import { runLarder, temporaryFolder } from '../../support/larder.js';
import { startServer } from '../../support/server.js';

/** Programs that can only say their version. */
function standIn(version) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'bin'));
  for (const name of ['postgres', 'initdb', 'pg_ctl'])
    writeFileSync(join(folder, 'bin', name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"`, {
      mode: 0o755,
    });
  chmodSync(folder, 0o755);
  return folder;
}

test('a new folder gets the first PostgreSQL on the PATH that is late enough, unless the setting names one', async () => {
  const [old, first, named] = ['12.1', '16.2', '17.3'].map(standIn);
  vi.stubEnv('PATH', `${old}/bin:${first}/bin:${process.env.PATH}`);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await findInstallation()).toMatchObject({ version: '16.2' });
  for (const folder of [named, `${named}/bin`])
    expect(await findInstallation(folder)).toMatchObject({ version: '17.3' });
  await expect(findInstallation(old)).rejects.toThrow(
    /needs PostgreSQL 15 or later. LARDER_POSTGRES_DIR has only 12.1/,
  );
});

test('a folder of PostgreSQL 18, as released, is opened by that version and by no other', async () => {
  const dataDir = temporaryFolder();
  const { folder } = await prepareCluster(dataDir, (await findInstallation(undefined, 18)).bin);
  const files = readdirSync(folder);
  const refused = await runLarder(['key', 'list', '--data-dir', dataDir], {
    env: { LARDER_POSTGRES_DIR: standIn('17.3') },
  });
  expect(refused).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^The data folder was made by PostgreSQL 18/),
  });
  expect(readdirSync(folder)).toEqual(files);

  const server = await startServer({
    dataDir,
    workers: 0,
    env: { PATH: `${standIn('17.3')}/bin:${process.env.PATH}`, PGSSLMODE: 'require' },
  });
  expect(server.process.stdout).toMatch(/The database is PostgreSQL 18\.\d+, from \//);
  expect(readFileSync(join(folder, 'PG_VERSION'), 'utf8')).toBe('18\n');
});

test('whichever version made the folder, a search does not mind the case of any letter', async () => {
  const [{ lower }] = await withSession(inject('postgresUrl'), (sql) => sql`SELECT lower('ÉLAN')`);
  expect(lower).toBe('élan');
});
