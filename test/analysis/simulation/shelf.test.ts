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

/** Sells 100 a day. Orders of 500 take 4 days and live 7, so 300 of each can be sold. */
function shortLivedShelf(outlook) {
  const shelf = new Shelf({ orderQuantity: 500, reorderPoint: 400, lifeDays: 7, outlook }, () => 4, 700);
  for (let day = 1; day <= 2200; day++) {
    if (day === 101) shelf.tally = new Tally();
    shelf.advance(day, 100);
  }
  return shelf.tally;
}

test('stock that is about to expire is replaced in time only with an outlook', () => {
  const { deliveries, deliveriesInTime, expired } = shortLivedShelf({ days: 4, dailyDemand: 100 });
  expect([deliveries, deliveriesInTime]).toEqual([700, 700]);
  expect(expired).toBeCloseTo(200 * 700, 3);
  const blind = shortLivedShelf(undefined);
  expect(blind.servedAtOnce).toBeLessThan(0.9 * blind.demanded);
});

test('the outlook orders when the position of its definition falls to the reorder point', () => {
  const [life, horizon, mean, reorderPoint, orderQuantity, tick] = [5.3, 2.6, 100, 330, 170, 1 / 2048];
  const rateOn = (day) => 100 + 90 * Math.sin(1.7 * day * day);
  const shelf = new Shelf(
    { orderQuantity, reorderPoint, lifeDays: life, outlook: { days: horizon, dailyDemand: mean } },
    () => 0,
    450,
  );
  // The same in small ticks. With no lead time, every lot is on hand.
  let lots = [{ units: 450, end: life }];
  const plain = { ordered: 0, expired: 0 };
  for (let day = 0; day < 30; day++) {
    shelf.advance(day + 1, rateOn(day));
    for (let now = day + tick; now <= day + 1; now += tick) {
      lots[0].units -= rateOn(day) * tick;
      if (lots[0].end <= now) plain.expired += lots[0].units;
      lots = lots.filter(({ units, end }) => units > 0 && end > now);
      let position = 0;
      for (const { units, end } of lots)
        position += end - now <= horizon ? Math.min(units, mean * (end - now) - position) : units;
      for (; position <= reorderPoint; position += orderQuantity) {
        lots.push({ units: orderQuantity, end: now + life });
        plain.ordered += orderQuantity;
      }
    }
  }
  expect(plain.expired).toBeGreaterThan(100);
  expect(shelf.tally.ordered).toBe(plain.ordered);
  expect(shelf.tally.expired / plain.expired).toBeCloseTo(1, 2);
});
