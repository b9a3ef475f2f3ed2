/**
 * npm run schema:check [-- FILE...]: fails where the API would break a client that was written against one of these
 * schemas. By default they are schema.graphql as it is committed, and as it was before the change under review.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { buildSchema as readSchema, findBreakingChanges } from 'graphql';
import { packagePath } from '../src/paths.js';
import { buildSchema } from './index.js';

const COMMITTED = 'schema/schema.graphql';

/** Empty where git has no answer, as outside a checkout or before a first commit. */
function git(...args: string[]): string {
  const { status, stdout } = spawnSync('git', args, { cwd: packagePath(), encoding: 'utf8' });
  return status === 0 ? stdout.trim() : '';
}

function earlierSchemas(): string[][] {
  const branchPoint = git('merge-base', 'HEAD', 'origin/main');
  const committed = ['HEAD', 'HEAD^', ...(branchPoint ? [branchPoint] : [])]
    .map((commit) => `${commit}:./${COMMITTED}`)
    .map((name) => [name, git('show', name)]);
  return [[COMMITTED, readFileSync(packagePath(COMMITTED), 'utf8')], ...committed.filter(([, text]) => text)];
}

const files = process.argv.slice(2);
const schema = buildSchema();
for (const [name, text] of files.length > 0
  ? files.map((file) => [file, readFileSync(file, 'utf8')])
  : earlierSchemas()) {
  const changes = findBreakingChanges(readSchema(text), schema);
  console.log(changes.length > 0 ? `The API breaks ${name}:` : `The API is a superset of ${name}.`);
  for (const { description } of changes) console.log(`- ${description}`);
  if (changes.length > 0) process.exitCode = 1;
}
