import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { findPostmaster } from '../../../src/store/embedded/postmaster.js';
import { withSession } from '../../../src/store/db/session.js';
import { temporaryFolder } from '../../support/larder.js';

test.runIf(process.platform === 'linux')(
  "a pid file that names another folder's Postgres, or another program, is stale",
  async () => {
    const [{ text }] = await withSession(
      inject('postgresUrl'),
      (sql) => sql`SELECT pg_read_file('postmaster.pid') AS text`,
    );
    const folder = temporaryFolder();
    for (const content of [text, text.replace(/^\d+/, process.pid)]) {
      writeFileSync(join(folder, 'postmaster.pid'), content);
      expect(findPostmaster({ folder })).toBeUndefined();
    }
  },
);
