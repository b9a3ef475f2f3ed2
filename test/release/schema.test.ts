import { readFileSync } from 'node:fs';
import { buildSchema, findBreakingChanges, findDangerousChanges, isInputObjectType } from 'graphql';
import { expect, test } from 'vitest';
import { fixture } from './released.js';

const released = buildSchema(readFileSync(fixture('schema.graphql'), 'utf8'));
// test/schema/schema.test.ts holds this file to what the server serves.
const current = buildSchema(readFileSync('schema/schema.graphql', 'utf8'));

test('nothing that a client of the released schema can ask for is gone', () => {
  expect(findBreakingChanges(released, current)).toEqual([]);
});

test('what a client leaves out has the default that it had', () => {
  const changes = findDangerousChanges(released, current);
  expect(changes.filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE')).toEqual([]);
  for (const type of Object.values(released.getTypeMap()).filter(isInputObjectType)) {
    const fields = current.getType(type.name).getFields();
    for (const { name, defaultValue } of Object.values(type.getFields()))
      expect(fields[name].defaultValue, `${type.name}.${name}`).toEqual(defaultValue);
  }
});
