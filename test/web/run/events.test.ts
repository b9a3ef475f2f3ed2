import { expect, test } from 'vitest';
import { MOST_SAMPLES, RUN_EVENTS } from '../../../src/web/run/events.js';

test("a day's events are thinned, and still cover the whole day", () => {
  let course = RUN_EVENTS.initial;
  for (let sequence = 1; sequence <= 8640; sequence++) {
    const progress = { seconds: 10 * sequence, incumbent: 1e4, bound: sequence, gap: null };
    course = RUN_EVENTS.reduce(course, {
      runEvents: { sequence, kind: sequence === 7 ? 'INCUMBENT' : 'PROGRESS', status: 'RUNNING', progress },
    });
  }
  const times = course.samples.map(({ seconds }) => seconds);
  expect(times.length).toBeLessThanOrEqual(MOST_SAMPLES);
  expect([times[0], times.at(-1)]).toEqual([10, 86_400]);
  expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(300);
  expect(course.milestone).toBe(7);
  expect(RUN_EVENTS.variables('run', course)).toEqual({ runId: 'run', after: 8640 });
});
