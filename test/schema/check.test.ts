import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtModule } from '../../src/paths.js';
import { temporaryFolder } from '../support/larder.js';

test('the check fails for a schema that the API breaks, and names each break', () => {
  const [kept, broken] = ['revision: Int', 'colour: String revision: String'].map((fields) => {
    const file = join(temporaryFolder(), 'earlier.graphql');
    writeFileSync(file, `type Query { run(id: ID!): Run } type Run { ${fields} }`);
    return file;
  });
  const { status, stdout } = spawnSync(process.execPath, [builtModule('schema/check'), kept, broken], {
    encoding: 'utf8',
  });
  expect(stdout.trim().split('\n')).toEqual([
    `The API is a superset of ${kept}.`,
    `The API breaks ${broken}:`,
    '- Run.colour was removed.',
    '- Run.revision changed type from String to Int!.',
  ]);
  expect(status).toBe(1);
});
