import { expect, test } from 'vitest';
import { noProgress } from '../../../../src/solver/no-progress.js';
import { TotalProgress } from '../../../../worker/jobs/run/total-progress.js';

const earlier = {
  ...noProgress(),
  incumbent: 100,
  bound: 80,
  gap: 0.2,
  nodes: 7,
  seconds: 4,
  cuts: { ...noProgress().cuts, COVER: 2 },
};
const planCosting = (total) => ({ costs: { total } });

test('a search that takes over adds to the counts, and shows no worse plan or bound', () => {
  const total = new TotalProgress(earlier);
  total.add({ ...earlier, incumbent: 120, bound: 50, nodes: 3, seconds: 0 }, planCosting(120));
  expect(total.progress).toMatchObject({
    incumbent: 100,
    bound: 80,
    gap: 0.2,
    nodes: 10,
    cuts: { COVER: 4 },
  });
  expect(total.progress.seconds).toBeGreaterThan(4);
  expect(total.unsavedPlan).toBeUndefined();
});

test('a better plan waits to be stored, and the bound does not pass it', () => {
  const total = new TotalProgress(earlier);
  total.add({ ...noProgress(), bound: 90.000001 }, planCosting(90));
  expect(total.progress).toMatchObject({ incumbent: 90, bound: 90, gap: 0 });
  expect(total.unsavedPlan).toEqual(planCosting(90));
});

test('limits count over all attempts', () => {
  const total = new TotalProgress(earlier);
  expect(total.remaining({ timeLimitSeconds: 10, nodeLimit: 9 }, 60)).toEqual({
    timeLimitSeconds: 6,
    nodeLimit: 2,
  });
  expect(total.remaining({}, 60)).toEqual({ timeLimitSeconds: 56 });
});
