import { expect, test } from 'vitest';
import { Shelf, Tally } from '../../../src/analysis/simulation/shelf.js';

/** Sells 100 a day, and orders 500 that take 4 days when 600 are left: a lot's last unit leaves at 11 days old. */
function steadyShelf(lifeDays) {
  const shelf = new Shelf({ orderQuantity: 500, reorderPoint: 600, lifeDays }, () => 4, 1050);
  for (let day = 1; day <= 10_100; day++) {
    if (day === 101) shelf.tally = new Tally();
    shelf.advance(day, 100);
  }
  return shelf.tally;
}

test('a lot that sells out just before it is due takes no other lot with it', () => {
  const { expired, stockDays, days, servedAtOnce } = steadyShelf(11.1);
  expect(expired).toBe(0);
  expect(servedAtOnce).toBeCloseTo(100 * days, 3);
  expect(stockDays / days).toBeCloseTo(200 + 500 / 2, 6);
});

test('the oldest stock leaves first, so only the tail of each lot expires', () => {
  // A lot has 600 units of two older lots ahead of it, which lose e each. Of the 1,050 units sold in its life,
  // 450 + 2e are its own, so e = 50 − 2e.
  const { expired, deliveries, servedAtOnce, demanded } = steadyShelf(10.5);
  expect(expired / deliveries).toBeCloseTo(50 / 3, 1);
  expect(servedAtOnce).toBeCloseTo(demanded, 3);
});

test('a quick order waits for a slow one ahead of it', () => {
  const leadTimes = [9, 1];
  const shelf = new Shelf(
    { orderQuantity: 500, reorderPoint: 400, lifeDays: Infinity },
    () => leadTimes.shift(),
    400,
  );
  shelf.advance(9.5, 100);
  // Ordered on days 0 and 5, both come on day 9, after five days without stock.
  expect(shelf.tally).toMatchObject({ deliveries: 2, leadTimeDays: 9 + 4, demanded: 950, servedAtOnce: 450 });
});
