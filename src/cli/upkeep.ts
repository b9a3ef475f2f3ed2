/** Commands that look after the database. Each works while a server is using it, and when none is. */
import { Command } from 'commander';
import { type DatabaseFlags, requireDatabase, withDatabase, withTables } from './database.js';
import { dataDirOption, wholeNumberUpTo } from './flags.js';

const DAY_MS = 86_400_000;

export const backupCommand = new Command('backup')
  .description('write the whole database to a file')
  .argument('<file>', 'the file to write')
  .addOption(dataDirOption())
  .action(async (file: string, flags: DatabaseFlags) => {
    requireDatabase(flags);
    const { writeBackup } = await import('../store/backup/backup.js');
    await withDatabase(flags, (url) => writeBackup(url, file));
    console.log(`Backed up to ${file}.`);
  });

export const restoreCommand = new Command('restore')
  .description('fill an empty database from a backup')
  .argument('<file>', 'a file that "larder backup" wrote')
  .addOption(dataDirOption())
  .action(async (file: string, flags: DatabaseFlags) => {
    const { restoreBackup } = await import('../store/backup/restore.js');
    await withDatabase(flags, (url) => restoreBackup(url, file));
    console.log(`Restored from ${file}.`);
  });

export const pruneCommand = new Command('prune')
  .description("delete old runs' progress events; their plans and last events stay")
  .option('--older-than <days>', 'how many days ago a run must have ended', wholeNumberUpTo(36_500), 30)
  .addOption(dataDirOption())
  .action(async (flags: DatabaseFlags & { olderThan: number }) => {
    requireDatabase(flags);
    const { pruneEvents } = await import('../store/runs/events.js');
    const endedBefore = new Date(Date.now() - flags.olderThan * DAY_MS);
    const count = await withTables(flags, (db) => pruneEvents(db, endedBefore));
    console.log(`Deleted ${count} ${count === 1 ? 'event' : 'events'}.`);
  });
