import { readFileSync } from 'node:fs';
import { graphql, isEnumType, isScalarType, isUnionType } from 'graphql';
import { expect, test } from 'vitest';
import { buildSchema } from '../../schema/index.js';
import { printApi } from '../../schema/print.js';
import { readConfig } from '../../src/service/config.js';
import { solve } from '../../src/index.js';
import { packagePath } from '../../src/system/paths.js';
import { inTransaction } from '../../src/store/db/database.js';
import { claimJob } from '../../src/store/jobs/life-cycle.js';
import { recordProgress } from '../../src/store/runs/progress.js';
import { startRun } from '../../src/store/runs/start.js';
import { createScenario } from '../../src/store/scenarios/write.js';
import { MATRIX, smallScenario } from '../scenario/fixtures.js';
import { useDatabase } from '../support/database.js';

const schema = buildSchema();
const database = useDatabase();

test('schema.graphql is up to date; `npm run schema` makes it so', () => {
  expect(readFileSync(packagePath('schema/schema.graphql'), 'utf8')).toBe(printApi(schema));
});

test('every type, field and argument is described', () => {
  const parts = Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) => {
      const fields =
        isScalarType(type) || isEnumType(type) || isUnionType(type) ? [] : Object.values(type.getFields());
      const members = fields.flatMap((field) => [field, ...(field.args ?? [])]);
      return [
        type,
        ...members.map(({ name, description }) => ({ name: `${type.name}: ${name}`, description })),
      ];
    });
  expect(parts.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

test('the number of SQL queries does not grow with the rows returned', async () => {
  const source = `{ scenarios { totalCount nodes {
    settings { circuity }
    revisions { nodes { number } }
    demand { totalCount nodes { retailer { name } product { name } } }
    lanes { nodes { dc { name } } }
    correlations { nodes { covariance pairs { a } } }
    runs { totalCount nodes { scenario { name } plan {
      openDcs { dc { name } policies { product { name } } }
      assignments { nodes { dc { name } retailer { name } } }
    } } }
  } } }`;
  const scenario = smallScenario({ lanes: [{ dc: 'W', retailer: '0001' }], correlations: [MATRIX] });
  const { plan, progress } = await solve(scenario);
  const addSolvedScenario = () =>
    inTransaction(database.db, async (tx) => {
      const { id } = await startRun(tx, {
        ...(await createScenario(tx, scenario, { action: 'test' })),
        options: {},
      });
      await recordProgress(tx, await claimJob(tx, 'runs', id, 'worker'), progress, plan);
    });
  async function countQueries(scenarios) {
    let count = 0;
    const db = database.db.$extends({
      query: { $allOperations: ({ args, query }) => (count++, query(args)) },
    });
    const { data, errors } = await graphql({ schema, source, contextValue: { db, config: readConfig({}) } });
    expect(errors).toBeUndefined();
    expect(data.scenarios.nodes.flatMap(({ runs }) => runs.nodes[0].plan.assignments.nodes)).toHaveLength(
      3 * scenarios,
    );
    return count;
  }

  for (let count = 0; count < 30; count++) await addSolvedScenario();
  // One for each kind of thing at each depth, give or take how their answers interleave.
  expect(await countQueries(30)).toBeLessThan(30);
});
