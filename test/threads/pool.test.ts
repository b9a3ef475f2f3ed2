import { expect, test } from 'vitest';
import { InputError } from '../../src/scenario/messages/problems.js';
import { Call, fromJson, tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { smallDocument, smallScenario } from '../scenario/fixtures.js';

test("one call's result is the next one's argument", async () => {
  expect(await inThread(tasks.checkScenario(fromJson(JSON.stringify(smallDocument()))))).toEqual(
    smallScenario(),
  );
});

test('an InputError comes back with its problems', async () => {
  const error = await inThread(tasks.checkScenario(smallDocument({ dcs: [{}] }))).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toMatchObject([{ path: ['dcs', '0', 'code'] }]);
});

test('data that looks like a call stays data', async () => {
  const { step } = fromJson('1');
  for (const data of [step, { step }]) expect(await inThread(tasks.valueAt(data, []))).toEqual(data);
  expect(await inThread(tasks.valueAt(new Call(step), []))).toBe(1);
});
