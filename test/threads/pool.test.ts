import { expect, test } from 'vitest';
import { InputError } from '../../src/scenario/problems.js';
import { Call, fromJson, threadModule, toJson } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { smallDocument, smallScenario } from '../scenario/fixtures.js';

const checks = threadModule('src/scenario/check');

test("one call's result is the next one's argument", async () => {
  const text = await inThread(toJson(checks.checkScenario(fromJson(JSON.stringify(smallDocument())))));
  expect(JSON.parse(text)).toEqual(smallScenario());
});

test('an InputError comes back with its problems', async () => {
  const error = await inThread(checks.checkScenario(smallDocument({ dcs: [{}] }))).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems).toMatchObject([{ path: ['dcs', '0', 'code'] }]);
});

test('data that looks like a call stays data', async () => {
  const { step } = fromJson('1');
  const json = threadModule('src/threads/json');
  for (const data of [step, { step }])
    expect(await inThread(json.stringify(data))).toBe(JSON.stringify(data));
  expect(await inThread(json.stringify(new Call(step)))).toBe('1');
});
