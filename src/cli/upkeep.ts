/** Commands that look after the database. Each works while a server is using it, and when none is. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { readConfig } from '../config.js';
import { SetupError } from '../errors.js';
import { dataDirOption, wholeNumberUpTo } from './flags.js';

interface Flags {
  dataDir: string;
}

const DAY_MS = 86_400_000;

async function withDatabase({ dataDir }: Flags, work: (url: string) => Promise<void>): Promise<void> {
  const { locateDatabase } = await import('../store/connect.js');
  const database = await locateDatabase({ databaseUrl: readConfig().databaseUrl, dataDir, share: true });
  try {
    await work(database.url);
  } finally {
    await database.close();
  }
}

/** A mistyped folder would otherwise get a new database, and the backup would be of nothing. */
function requireDatabase({ dataDir }: Flags): void {
  if (readConfig().databaseUrl || existsSync(join(dataDir, 'postgres'))) return;
  throw new SetupError(`There is no database in ${dataDir}. Give --data-dir, or set DATABASE_URL.`);
}

export const backupCommand = new Command('backup')
  .description('write the whole database to a file')
  .argument('<file>', 'the file to write')
  .addOption(dataDirOption())
  .action(async (file: string, flags: Flags) => {
    requireDatabase(flags);
    const { writeBackup } = await import('../store/backup/backup.js');
    await withDatabase(flags, (url) => writeBackup(url, file));
    console.log(`Backed up to ${file}.`);
  });

export const restoreCommand = new Command('restore')
  .description('fill an empty database from a backup')
  .argument('<file>', 'a file that "larder backup" wrote')
  .addOption(dataDirOption())
  .action(async (file: string, flags: Flags) => {
    const { restoreBackup } = await import('../store/backup/restore.js');
    await withDatabase(flags, (url) => restoreBackup(url, file));
    console.log(`Restored from ${file}.`);
  });

export const pruneCommand = new Command('prune')
  .description("delete old runs' progress events; their plans and last events stay")
  .option('--older-than <days>', 'how many days ago a run must have ended', wholeNumberUpTo(36_500), 30)
  .addOption(dataDirOption())
  .action(async (flags: Flags & { olderThan: number }) => {
    requireDatabase(flags);
    const { migrate } = await import('../store/migrate.js');
    const { openDatabase } = await import('../store/database.js');
    const { pruneEvents } = await import('../store/runs/events.js');
    await withDatabase(flags, async (url) => {
      await migrate(url);
      const db = openDatabase(url);
      const endedBefore = new Date(Date.now() - flags.olderThan * DAY_MS);
      const count = await pruneEvents(db, endedBefore).finally(() => db.$disconnect());
      console.log(`Deleted ${count} ${count === 1 ? 'event' : 'events'}.`);
    });
  });
