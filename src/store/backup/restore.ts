import { createReadStream } from 'node:fs';
import { pipeline as connect } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { TransactionSql } from 'postgres';
import { codeOf, messageOf, SetupError } from '../../system/errors.js';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import {
  appliedMigrations,
  applyMigrations,
  readMigrations,
  refuseNewer,
  withMigrationLock,
} from '../db/migrate.js';
import { copyTarget, dataTables, END_OF_ROWS, type Entry, type Header, quoteName } from './format.js';

type Lines = AsyncGenerator<string, never>;

const BATCH_CHARACTERS = 1_000_000;

/** Fills an empty database from a backup, and migrates it if the backup is older. All of it, or nothing. */
export async function restoreBackup(url: string, file: string): Promise<void> {
  const lines = linesOf(file);
  const { migrations } = await readHeader(file, lines);
  const known = readMigrations();
  refuseNewer('backup', migrations, known);
  await withMigrationLock(url, async (tx) => {
    await refuseUnlessEmpty(tx, migrations);
    await applyMigrations(
      tx,
      known.filter(({ name }) => migrations.includes(name)),
    );
    const resumeChecks = await suspendChecks(tx);
    for (;;) {
      const entry: Entry = JSON.parse((await lines.next()).value);
      if ('end' in entry) break;
      if ('table' in entry) await copyRows(tx, copyTarget(entry), lines);
      else if ('sequence' in entry)
        await tx`SELECT setval(${quoteName(entry.sequence)}::text, ${entry.value}::text::bigint)`;
    }
    await resumeChecks();
    await applyMigrations(tx, known);
  });
}

function unusable(file: string, why: string): InputError {
  return new InputError([invalid([], `${file} ${why}. Nothing was restored.`)]);
}

/** The last line is held back until gzip has checked the whole file, so a damaged one never reaches its end. */
async function* linesOf(file: string): Lines {
  let lines = [''];
  try {
    const text = connect(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8');
    for await (const chunk of text) {
      const [first, ...others] = (chunk as string).split('\n');
      lines[lines.length - 1] += first;
      lines = lines.concat(others);
      yield* lines.splice(0, lines.length - 2);
    }
  } catch (error) {
    const damaged = String(codeOf(error)).startsWith('Z_');
    throw unusable(file, `${damaged ? 'is not a whole backup' : 'cannot be read'} (${messageOf(error)})`);
  }
  yield lines[0];
  throw unusable(file, 'is not a whole backup');
}

async function readHeader(file: string, lines: Lines): Promise<Header> {
  const { value } = await lines.next();
  if (!value.startsWith('{"larderBackup":1,'))
    throw unusable(file, 'is not a backup made by "larder backup"');
  return JSON.parse(value);
}

async function refuseUnlessEmpty(tx: TransactionSql, migrations: string[]): Promise<void> {
  const advice = 'Restore into a new data folder or a new database. Nothing was changed.';
  const tables = await dataTables(tx);
  for (const { table } of tables) {
    const rows = await tx.unsafe(`SELECT FROM ${quoteName(table)} LIMIT 1`);
    if (rows.length > 0)
      throw new SetupError(`The database is not empty: it has rows in ${table}. ${advice}`);
  }
  if (tables.length > 0 && (await appliedMigrations(tx)).some((name) => !migrations.includes(name))) {
    throw new SetupError(`The database was set up by a later release than the backup. ${advice}`);
  }
}

/** Tables may refer to each other in any order, so foreign keys are checked once all the rows are in. */
async function suspendChecks(tx: TransactionSql): Promise<() => Promise<void>> {
  const steps = await tx<{ suspend: string; resume: string }[]>`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS suspend,
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS resume
    FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace
    UNION ALL
    SELECT format('ALTER TABLE %I DISABLE TRIGGER USER', tablename), format('ALTER TABLE %I ENABLE TRIGGER USER', tablename)
    FROM pg_tables WHERE schemaname = current_schema()`;
  await tx.unsafe(steps.map(({ suspend }) => suspend).join(';'));
  return async () => void (await tx.unsafe(steps.map(({ resume }) => resume).join(';')));
}

async function copyRows(tx: TransactionSql, target: string, lines: Lines): Promise<void> {
  for (let ended = false; !ended;) {
    let batch = '';
    while (!ended && batch.length < BATCH_CHARACTERS) {
      const { value } = await lines.next();
      ended = value === END_OF_ROWS;
      if (!ended) batch += `${value}\n`;
    }
    if (batch) await pipeline([batch], await tx.unsafe(`COPY ${target} FROM STDIN`).writable());
  }
}
