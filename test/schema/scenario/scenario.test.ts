import { describe, expect, test } from 'vitest';
import { checkScenario } from '../../../src/scenario/check.js';
import { MATRIX, smallDocument } from '../../scenario/fixtures.js';
import { exampleDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';

const server = useServer({ workers: 0 });

async function mutate(name, input, fields = 'id revision') {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { ${name}(input: $input) { scenario { ${fields} } errors { code path } } }`;
  return (await server.graphql(query, { input }))[name];
}

const read = async (id, fields) =>
  (await server.graphql(`query ($id: ID!) { scenario(id: $id) { ${fields} } }`, { id })).scenario;

describe('importing', () => {
  test('a document comes back as it went in', async () => {
    const { scenario } = await mutate('importScenario', { document: exampleDocument() }, 'revision document');
    expect(scenario).toEqual({ revision: 1, document: checkScenario(exampleDocument()) });
  });

  test('a bad document gets all its errors, and leaves nothing behind', async () => {
    const before = await server.db.scenario.count();
    const demand = [{ retailer: 'nobody', product: 'milk', mean: -1 }];
    const { scenario, errors } = await mutate('importScenario', {
      document: smallDocument({ demand, colour: 1 }),
    });
    expect(errors.map(({ path }) => path.join('.')).sort()).toEqual([
      'colour',
      'demand.0.mean',
      'demand.0.retailer',
    ]);
    expect([scenario, await server.db.scenario.count()]).toEqual([null, before]);
  });

  test('imports with one external id are revisions of one scenario, even when they race', async () => {
    const input = { document: smallDocument(), externalId: 'erp-7' };
    const results = await Promise.all([1, 2, 3].map(() => mutate('importScenario', input)));
    expect(new Set(results.map(({ scenario }) => scenario.id)).size).toBe(1);
    expect(results.map(({ scenario }) => scenario.revision).sort()).toEqual([1, 2, 3]);
    const { errors } = await mutate('createScenario', { name: 'Twin', externalId: 'erp-7' });
    expect(errors).toEqual([{ code: 'CONFLICT', path: ['externalId'] }]);
  });
});

describe('editing', () => {
  test('a scenario can start empty and gain rows of every table', async () => {
    const { scenario } = await mutate('createScenario', { name: 'Empty' });
    const { formatVersion, ...tables } = smallDocument({
      settings: { sourcing: 'SINGLE_DC' },
      supply: [{ dc: 'W', product: 'milk', stocked: false }],
      lanes: [{ dc: 'E', retailer: '0001', status: 'FORCED' }],
      correlations: [MATRIX],
    });
    const result = await mutate('updateScenario', { id: scenario.id, ...tables }, 'revision document');
    expect(result.scenario).toEqual({ revision: 2, document: { formatVersion, ...tables } });
  });

  test('a field left out stays, null resets, removal cascades, and the old revision is still there', async () => {
    const id = await server.importScenario(smallDocument());
    const dcs = [{ code: 'W', fixedCost: null, capacity: 5 }];
    await mutate('updateScenario', { id, name: 'Renamed', dcs, remove: { retailers: [{ code: '0002' }] } });
    const fields =
      'name dcs(first: 1) { nodes { latitude fixedCost capacity givenFields } } demand { totalCount }';
    expect(await read(id, `${fields} old: demand(revision: 1) { totalCount }`)).toEqual({
      name: 'Renamed',
      dcs: {
        nodes: [
          {
            latitude: 0,
            fixedCost: 0,
            capacity: 5,
            givenFields: ['code', 'latitude', 'longitude', 'capacity'],
          },
        ],
      },
      demand: { totalCount: 2 },
      old: { totalCount: 3 },
    });
    const { scenario } = await server.graphql(
      'query ($id: ID!) { scenario(id: $id, revision: 1) { name latestRevision document revisions { nodes { number action } } } }',
      { id },
    );
    expect(scenario).toEqual({
      name: 'Three stores',
      latestRevision: 2,
      document: checkScenario(smallDocument()),
      revisions: {
        nodes: [
          { number: 2, action: 'updateScenario' },
          { number: 1, action: 'importScenario' },
        ],
      },
    });
  });

  test('of racing edits of one revision, one wins; without expectedRevision, none is lost', async () => {
    const id = await server.importScenario(smallDocument());
    const edit = (code, more) => mutate('updateScenario', { id, products: [{ code }], ...more });
    const racing = await Promise.all(['a', 'b', 'c'].map((code) => edit(code, { expectedRevision: 1 })));
    expect(racing.flatMap(({ errors }) => errors)).toEqual(
      Array(2).fill({ code: 'CONFLICT', path: ['expectedRevision'] }),
    );
    await Promise.all(['d', 'e', 'f'].map((code) => edit(code)));
    expect(await read(id, 'revision products { totalCount }')).toEqual({
      revision: 5,
      products: { totalCount: 5 },
    });
  });

  test('an edit with one bad row changes nothing', async () => {
    const id = await server.importScenario(smallDocument());
    const { errors } = await mutate('updateScenario', {
      id,
      dcs: [
        { code: 'W', capacity: 1 },
        { code: 'E', capacity: -1 },
      ],
    });
    expect(errors).toEqual([{ code: 'INVALID', path: ['dcs', '1', 'capacity'] }]);
    expect(await read(id, 'revision document')).toEqual({
      revision: 1,
      document: checkScenario(smallDocument()),
    });
  });

  test('a deleted scenario is not found', async () => {
    const id = await server.importScenario(smallDocument());
    const remove = () =>
      server.graphql('mutation ($id: ID!) { deleteScenario(id: $id) { deletedId errors { code } } }', { id });
    expect((await remove()).deleteScenario).toEqual({ deletedId: id, errors: [] });
    expect((await remove()).deleteScenario).toEqual({ deletedId: null, errors: [{ code: 'NOT_FOUND' }] });
    expect([await read(id, 'id'), await server.db.demand.count({ where: { scenarioId: id } })]).toEqual([
      null,
      0,
    ]);
  });
});

describe('reading', () => {
  test('pages cover a table once, in order', async () => {
    const document = exampleDocument();
    const id = await server.importScenario(document);
    const rows = [];
    for (let info = { hasNextPage: true, endCursor: null }; info.hasNextPage;) {
      const page = `demand(first: 18, after: ${JSON.stringify(info.endCursor)})`;
      const { demand } = await read(
        id,
        `${page} { edges { node { mean retailer { code } } } pageInfo { hasNextPage endCursor } }`,
      );
      expect(demand.edges).toHaveLength(18);
      rows.push(...demand.edges.map(({ node }) => [node.retailer.code, node.mean]));
      info = demand.pageInfo;
    }
    expect(rows).toEqual(document.demand.map(({ retailer, mean }) => [retailer, mean]));
  });

  test('tables are filtered and searched, and wildcards are plain text', async () => {
    const retailers = smallDocument().retailers.map((row, index) => ({
      ...row,
      name: ['École', '100%', 'x'][index],
    }));
    const id = await server.importScenario(smallDocument({ name: 'Half_%', retailers }));
    const codes = '{ totalCount nodes { code } }';
    const fields = `a: retailers(search: "éCO") ${codes} b: retailers(search: "%") ${codes} c: retailers(offset: 2) ${codes}
      d: retailers(codes: []) ${codes} demand(retailers: ["0003"], products: ["milk"]) { nodes { mean } }`;
    expect(await read(id, fields)).toEqual({
      a: { totalCount: 1, nodes: [{ code: '0001' }] },
      b: { totalCount: 1, nodes: [{ code: '0002' }] },
      c: { totalCount: 3, nodes: [{ code: '0003' }] },
      d: { totalCount: 0, nodes: [] },
      demand: { nodes: [{ mean: 300 }] },
    });
    const { scenarios } = await server.graphql('{ scenarios(search: "_%") { totalCount nodes { id } } }');
    expect(scenarios).toEqual({ totalCount: 1, nodes: [{ id }] });
  });

  test('the covariance is the one that the solver uses', async () => {
    const id = await server.importScenario(
      smallDocument({ correlations: [{ product: 'milk', uniform: 0.5 }] }),
    );
    const fields =
      'covariance(product: "milk", retailers: ["0003", "0001"]) { matrix } none: covariance(product: "x") { matrix }';
    expect(await read(id, fields)).toEqual({
      covariance: {
        matrix: [
          [900, 150],
          [150, 100],
        ],
      },
      none: null,
    });
  });

  test.each([
    ['dcs(first: -1) { totalCount }', 'INVALID'],
    ['dcs(first: 100001) { totalCount }', 'LIMIT_EXCEEDED'],
    ['dcs(after: "nonsense") { totalCount }', 'INVALID'],
    ['dcs(search: "\\u0000") { totalCount }', 'INVALID'],
    ['document(revision: 2)', 'NOT_FOUND'],
  ])('%s is refused', async (fields, code) => {
    const id = await server.importScenario(smallDocument());
    const { errors } = await server.request(`{ scenario(id: "${id}") { ${fields} } }`);
    expect(errors).toMatchObject([{ extensions: { code } }]);
  });
});
