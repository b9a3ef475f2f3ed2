import { expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { liftedCovers } from '../../../src/solver/cuts/lifted-cover.js';
import { activityOf } from '../../../src/solver/problem/dc-rows.js';
import { CLOSED, FREE, OPEN } from '../../../src/solver/tree/domain.js';

it('asks for a third DC where two and a half would do', () => {
  const row = { coefficients: Float64Array.of(10, 10, 10, 10), least: 25 };
  expect(liftedCovers(row, { dcs: new Uint8Array(4) }, Float64Array.of(1, 1, 0.5, 0))).toEqual([
    { coefficients: Float64Array.of(1, 1, 1, 1), least: 3 },
  ]);
});

it('cuts off the point, and no choice of DCs that has the capacity', () => {
  let cuts = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const random = seededRandom(seed, 'covers');
    const each = (draw) => Array.from({ length: 9 }, draw);
    const dcs = Uint8Array.from(each(() => [OPEN, CLOSED][random.whole(0, 9)] ?? FREE));
    const coefficients = Float64Array.from(each(() => random.whole(0, 30)));
    const point = Float64Array.from(dcs, (state) =>
      state === FREE ? ([0, 0, 1, 1][random.whole(0, 5)] ?? random.between(0, 1)) : Number(state === OPEN),
    );
    const row = { coefficients, least: Math.floor(activityOf({ coefficients }, point)) };
    const choices = Array.from({ length: 512 }, (_, mask) => each((_, dc) => (mask >> dc) & 1)).filter(
      (open) => open.every((x, dc) => dcs[dc] !== (x ? CLOSED : OPEN)) && activityOf(row, open) >= row.least,
    );
    for (const cut of liftedCovers(row, { dcs }, point)) {
      cuts++;
      expect(activityOf(cut, point)).toBeLessThan(cut.least);
      expect(
        choices.filter((open) => activityOf(cut, open) < cut.least),
        `seed ${seed}`,
      ).toEqual([]);
    }
  }
  expect(cuts).toBeGreaterThan(100);
});
