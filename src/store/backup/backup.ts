import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { TransactionSql } from 'postgres';
import { messageOf, SetupError } from '../../system/errors.js';
import { appliedMigrations } from '../db/migrate.js';
import { withSession } from '../db/session.js';
import { copyTarget, dataTables, END_OF_ROWS, type Entry, type Header } from './format.js';

/** Writes the database as it is at one moment, while it stays in use. The file appears only once it is whole. */
export async function writeBackup(url: string, file: string): Promise<void> {
  const draft = `${file}.${process.pid}.partial`;
  try {
    await withSession(url, (sql) =>
      sql.begin('isolation level repeatable read read only', (tx) =>
        // It holds the secrets of webhooks, so only its owner may read it.
        pipeline(contents(tx), createGzip(), createWriteStream(draft, { mode: 0o600, flush: true })),
      ),
    );
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw new SetupError(`Cannot back up to ${file}: ${messageOf(error)}`);
  }
}

async function* contents(tx: TransactionSql): AsyncGenerator<string | Buffer> {
  const line = (entry: Header | Entry): string => `${JSON.stringify(entry)}\n`;
  // It locks no row, so it may wait for a slow disk.
  await tx.unsafe('SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL tcp_user_timeout = 0');
  yield line({ larderBackup: 1, migrations: await appliedMigrations(tx) });
  for (const table of await dataTables(tx)) {
    yield line(table);
    yield* await tx.unsafe(`COPY ${copyTarget(table)} TO STDOUT`).readable();
    yield `${END_OF_ROWS}\n`;
  }
  yield* (
    await tx<{ sequence: string; value: string }[]>`
      SELECT sequencename::text AS sequence, last_value::text AS value FROM pg_sequences
      WHERE schemaname = current_schema() AND last_value IS NOT NULL`
  ).map(line);
  yield line({ end: true });
}
