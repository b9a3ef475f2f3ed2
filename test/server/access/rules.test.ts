import { expect, test } from 'vitest';
import { buildSchema } from '../../../schema/index.js';
import { authorizeField, FIELD_RULES } from '../../../src/server/access/rules.js';
import { HEAVY_FIELDS } from '../../../src/server/limits/query-cost.js';

const schema = buildSchema();
const mutations = Object.keys(schema.getMutationType().getFields());

test('every mutation has a rule', () => {
  expect(mutations.filter((name) => !FIELD_RULES[`Mutation.${name}`])).toEqual([]);
});

test('a viewer may use no mutation', () => {
  for (const name of mutations)
    expect(() => authorizeField('VIEWER', 'Mutation', name)).toThrow(/needs the role/);
});

test('a mutation without a rule is refused even to an admin', () => {
  expect(() => authorizeField('ADMIN', 'Mutation', 'somethingNew')).toThrow('No role may use somethingNew.');
});

test('rules and costs name only fields that exist, so that a renamed field cannot slip past them', () => {
  const unknown = [...Object.keys(FIELD_RULES), ...HEAVY_FIELDS].filter((name) => {
    const [type, field] = name.split('.');
    return !schema.getType(type)?.getFields()[field];
  });
  expect(unknown).toEqual([]);
});
