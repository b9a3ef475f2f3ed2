import { Command, Option } from 'commander';
import type { Role } from '../store/keys/api-keys.js';
import { type DatabaseFlags, hasDatabase, requireDatabase, withTables } from './database.js';
import { dataDirOption } from './flags.js';
import { formatTable } from './text.js';

const create = new Command('create')
  .description('print a new API key; from the first one on, every request needs a key')
  .addOption(
    new Option('--role <role>', 'what it may do')
      .choices(['viewer', 'planner', 'admin'])
      .makeOptionMandatory(),
  )
  .option('--name <name>', 'who or what it is for')
  .addOption(dataDirOption())
  .action(async (flags: DatabaseFlags & { role: string; name?: string }) => {
    // In a mistyped folder, the key would lock nothing. Scripts get the key alone.
    if (!hasDatabase(flags) && process.stderr.isTTY)
      console.error(`Making a new database in ${flags.dataDir}.`);
    const { createKey } = await import('../store/keys/api-keys.js');
    const role = flags.role.toUpperCase() as Role;
    const { secret } = await withTables(flags, (db) =>
      db.$transaction((tx) => createKey(tx, { role, name: flags.name })),
    );
    console.log(secret);
  });

const list = new Command('list')
  .description('list the keys, without their secrets')
  .addOption(dataDirOption())
  .action(async (flags: DatabaseFlags) => {
    requireDatabase(flags);
    const { listKeys } = await import('../store/keys/api-keys.js');
    const rows = (await withTables(flags, listKeys)).map(({ id, name, role, createdAt, revokedAt }) => [
      id,
      name,
      role.toLowerCase(),
      createdAt.toISOString(),
      revokedAt?.toISOString() ?? null,
    ]);
    const header = ['Id', 'Name', 'Role', 'Made', 'Revoked'];
    console.log(formatTable(header, rows, header.length));
  });

const revoke = new Command('revoke')
  .description('end a key for good, and close its sockets')
  .argument('<key>', 'its id, or the key itself')
  .addOption(dataDirOption())
  .action(async (key: string, flags: DatabaseFlags) => {
    requireDatabase(flags);
    const { revokeKey } = await import('../store/keys/api-keys.js');
    const { id } = await withTables(flags, (db) => db.$transaction((tx) => revokeKey(tx, key)));
    console.log(`Revoked the key ${id}.`);
  });

export const keyCommand = new Command('key')
  .description('make, list and revoke API keys, whether or not a server is running')
  .addCommand(create)
  .addCommand(list)
  .addCommand(revoke);
