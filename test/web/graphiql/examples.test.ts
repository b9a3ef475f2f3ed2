import { readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { checkScenario } from '../../../src/scenario/check.js';
import { EXAMPLE_TABS } from '../../../src/web/graphiql/examples.js';

test("GraphiQL's examples fit the schema, and the scenario among them is sound", () => {
  const schema = buildSchema(readFileSync('schema/schema.graphql', 'utf8'));
  expect(EXAMPLE_TABS.flatMap(({ query }) => validate(schema, parse(query)))).toEqual([]);
  expect(checkScenario(JSON.parse(EXAMPLE_TABS[1].variables).document).dcs).toHaveLength(2);
});
