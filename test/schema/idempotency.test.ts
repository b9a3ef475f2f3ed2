import { getNamedType, isInputObjectType } from 'graphql';
import { expect, test } from 'vitest';
import { buildSchema } from '../../schema/index.js';
import { inTransaction } from '../../src/store/db/database.js';
import { once } from '../../src/store/keys/idempotency.js';
import { smallDocument } from '../scenario/fixtures.js';
import { useServer } from '../support/server.js';

const server = useServer({ workers: 0 });

async function mutate(name, input, fields = 'scenario { id revision }') {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} errors { code path } } }`;
  return (await server.graphql(query, { input }))[name];
}

test('every mutation takes a key', () => {
  const without = Object.values(buildSchema().getMutationType().getFields()).filter(({ args }) => {
    const input = getNamedType(args.find(({ name }) => name === 'input')?.type);
    const names = isInputObjectType(input) ? Object.keys(input.getFields()) : args.map(({ name }) => name);
    return !names.includes('idempotencyKey');
  });
  // A key's secret is not stored, so a retry could not be given it.
  expect(without.map(({ name }) => name).filter((name) => !/^create\w*Key$/.test(name))).toEqual([]);
});

test('racing retries start one run, and all are given it', async () => {
  const input = { scenarioId: await server.importScenario(smallDocument()), idempotencyKey: 'race' };
  const results = await Promise.all(
    Array.from({ length: 30 }, () => mutate('startRun', input, 'run { id }')),
  );
  const [run, ...others] = await server.db.run.findMany();
  expect(others).toEqual([]);
  expect(results).toEqual(results.map(() => ({ run: { id: run.id }, errors: [] })));
});

test('a retry gives the first revision, although its expected revision has since gone stale', async () => {
  const id = await server.importScenario(smallDocument());
  const edit = { id, expectedRevision: 1, dcs: [{ code: 'W', capacity: 9000 }], idempotencyKey: 'edit' };
  const first = await mutate('updateScenario', edit);
  await mutate('updateScenario', { id, name: 'Later' });
  expect(await mutate('updateScenario', edit)).toEqual(first);
  expect(first.scenario.revision).toBe(2);
});

test("other input is a conflict, but another order of a document's members is not", async () => {
  const [document, idempotencyKey] = [smallDocument({ description: 'x'.repeat(500) }), 'import'];
  const first = await mutate('importScenario', { document, idempotencyKey });
  const shuffled = Object.fromEntries(Object.entries(document).reverse());
  expect(await mutate('importScenario', { document: shuffled, idempotencyKey })).toEqual(first);
  const conflict = { scenario: null, errors: [{ code: 'CONFLICT', path: ['idempotencyKey'] }] };
  expect(await mutate('importScenario', { document: smallDocument(), idempotencyKey })).toEqual(conflict);
  expect(await mutate('createScenario', { name: 'x', idempotencyKey })).toEqual(conflict);
});

test('a request that is refused leaves its key free', async () => {
  expect((await mutate('importScenario', { document: {}, idempotencyKey: 'mend' })).errors[0].code).toBe(
    'INVALID',
  );
  expect(
    (await mutate('importScenario', { document: smallDocument(), idempotencyKey: 'mend' })).errors,
  ).toEqual([]);
});

test.each(['', 'k'.repeat(256), 'a\0b'])('refuses a key that cannot be stored', async (idempotencyKey) => {
  expect((await mutate('createScenario', { name: 'x', idempotencyKey })).errors).toMatchObject([
    { code: 'INVALID' },
  ]);
});

test('each API key has keys of its own, and old ones are forgotten', async () => {
  const ask = (keyId, answer) =>
    inTransaction(server.db, (tx) => once(tx, { key: 'k', keyId, request: {} }, async () => ({ answer })));
  await ask('ana', 1);
  await server.db.idempotencyKey.updateMany({ where: { owner: 'ana' }, data: { createdAt: new Date(0) } });
  expect([await ask('ana', 2), await ask('bo', 3), await ask('ana', 4)]).toEqual([
    { answer: 1 },
    { answer: 3 },
    { answer: 4 },
  ]);
});
