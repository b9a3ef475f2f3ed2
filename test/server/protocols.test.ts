import { auditServer } from 'graphql-http';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.js';
import { openSocket, send } from '../support/wire.js';

const server = useServer({ workers: 0 });

test("every MUST and SHOULD of graphql-http's audit holds", async () => {
  const results = (await auditServer({ url: `${server.url}/graphql` })).filter(({ name }) =>
    /^(MUST|SHOULD)/.test(name),
  );
  expect(results.length).toBeGreaterThan(30);
  expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
});

test('a subscription whose field is left out gets an error, and its socket stays open', async () => {
  const { ask } = await openSocket(server);
  for (const [variables, directive] of [
    ['', '@skip(if: true)'],
    ['', '@include(if: false)'],
    ['($yes: Boolean = true)', '@skip(if: $yes)'],
  ]) {
    const { payload } = await ask(
      `subscription ${variables} { runEvents(runId: "x") ${directive} { sequence } }`,
    );
    expect(payload.errors ?? payload).toMatchObject([{ message: expect.stringMatching(/@skip|\$yes/) }]);
  }
  expect((await ask('{ __typename }')).payload).toEqual({ data: { __typename: 'Query' } });
});

test("the page's script is compressed for a client that takes that, and is otherwise the same", async () => {
  const url = new URL(/src="([^"]*\.js)"/.exec((await send(server.url)).content)[1], server.url).href;
  const [plain, compressed] = [await send(url), await fetch(url)];
  expect([plain.headers['content-encoding'], compressed.headers.get('content-encoding')]).toEqual([
    undefined,
    'gzip',
  ]);
  expect([await compressed.text(), compressed.headers.get('content-type')]).toEqual([
    plain.content,
    plain.headers['content-type'],
  ]);
});
