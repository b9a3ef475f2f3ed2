// npm run migration -- NAME: writes the SQL for what has changed in prisma/*.prisma since the last commit.
// It first brings prisma/tables.prisma up to date with the description of a scenario's tables.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { diffModels, readModels } from './prisma-diff.js';
import { missingConstraints, tableModels } from './table-models.js';

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' });

const [name, since = 'HEAD'] = process.argv.slice(2);
if (!/^\w+$/.test(name ?? '')) throw new Error('Usage: npm run migration -- name_of_change [commit]');

const committed = git('ls-tree', '--name-only', since, 'prisma/')
  .split('\n')
  .filter((path) => path.endsWith('.prisma'))
  .map((path) => ({ path, content: git('show', `${since}:${path}`) }));
const sqlSoFar = readdirSync('prisma/migrations', { recursive: true })
  .filter((path) => path.endsWith('.sql'))
  .map((path) => readFileSync(`prisma/migrations/${path}`, 'utf8'))
  .join('');
writeFileSync('prisma/tables.prisma', tableModels());
const script = (await diffModels(committed, readModels())) + missingConstraints(sqlSoFar);
const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`;
mkdirSync(folder);
writeFileSync(`${folder}/migration.sql`, script);
process.stdout.write(`${folder}/migration.sql\n`);
