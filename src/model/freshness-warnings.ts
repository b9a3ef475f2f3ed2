/** Where a plan leaves the loss of goods out, or its figure for that loss is rough. */
import { formatFigure } from '../scenario/messages/wording.js';
import { sum } from './costs.js';
import { type Model, stockTerms } from './model.js';
import type { Holding } from './open-dc.js';
import type { Costs, PlanWarning } from './plan.js';
import { Stock } from './policy.js';
import { finding } from './rules.js';

/** Of the total cost. */
const LOSS_WORTH_A_WARNING = 0.01;
/** Of the demand. */
const HEAVY_EXPIRY = 0.2;
const LITTLE_TIME_DAYS = 0.5;
/** Of the demand. Random demand always leaves a trace. */
const TRACE_OF_EXPIRY = 1e-6;

export function freshnessWarnings(model: Model, costs: Costs, holdings: Holding[]): PlanWarning[] {
  if (model.book.settings.freshness === 'PRICED')
    return holdings.flatMap((each) => [...roughExpiry(model, each)]);
  return [
    ...unpricedLoss(model, costs, holdings),
    ...holdings.flatMap((each) => outlastsShelfLife(model, each)),
  ];
}

function* roughExpiry(model: Model, holding: Holding): Generator<PlanWarning> {
  const { stock, order } = holding;
  if (stock.shipByDays === Infinity || stock.hasNoTimeToShip) return;
  const { code, daysPerPeriod } = model.book.products[holding.product];
  const warning = (kind: PlanWarning['code'], text: string): PlanWarning =>
    finding(model, kind, `At DC ${model.book.dcs[holding.dc].code}, ${text}`, [holding]);

  const expired = stock.expiredPerDay(order);
  if (expired > HEAVY_EXPIRY * stock.demand) {
    yield warning(
      'HEAVY_EXPIRY',
      `${formatFigure(expired)} units of ${code} expire a day, against a demand of ${formatFigure(stock.demand)}. With so much expiry, its figures are rough.`,
    );
  }
  const spareDays = stock.sellingDays - stock.terms.safetyFactor * Math.sqrt(stock.terms.leadTimeVariance);
  if (spareDays < LITTLE_TIME_DAYS) {
    yield warning(
      'LITTLE_TIME_TO_SHIP',
      `a late delivery of ${code} leaves ${Math.max(0, spareDays).toFixed(2)} days to ship it. With so little time, its figures are rough.`,
    );
  }
  if (stock.terms.expiryWeight === 0 && expired > TRACE_OF_EXPIRY * stock.demand) {
    yield warning(
      'FREE_EXPIRY',
      `${formatFigure(daysPerPeriod * expired)} units of ${code} expire in a period at no cost, as it has no replacementCost or disposalCost.`,
    );
  }
}

function unpricedLoss(model: Model, costs: Costs, holdings: Holding[]): PlanWarning[] {
  const losses = holdings.map((holding) => ({ holding, ...lossLeftOut(model, holding) }));
  const expiry = sum(losses, (loss) => loss.expiry);
  const decay = sum(losses, (loss) => loss.decay);
  if (expiry + decay <= LOSS_WORTH_A_WARNING * costs.total) return [];
  const { currency } = model.book.settings;
  const about = (money: number): string => formatFigure(Number(money.toPrecision(3)));
  const message =
    `This plan leaves out about ${about(expiry + decay)}${currency ? ` ${currency}` : ''} a period for goods that expire, or decay while they wait in a DC. ` +
    'Set settings.freshness to PRICED to count that loss, and to size the orders for it.';
  const losing = losses.filter((loss) => loss.expiry + loss.decay > 0);
  return [
    finding(
      model,
      'UNPRICED_FRESHNESS',
      message,
      losing.map(({ holding }) => holding),
    ),
  ];
}

/**
 * Under ALLOWANCE, stock counts in the position until it has expired, so it is replaced only then: what is left of a
 * lot is lost every m days, and not every m − L. Stock that expires, or whose wait `storageDays` has paid for, is not
 * charged for decay again.
 */
function lossLeftOut({ book }: Model, holding: Holding): { expiry: number; decay: number } {
  const { dc, product, order } = holding;
  const { demand, variance, longestTransit } = holding.stock;
  const terms = stockTerms(book, dc, product, true);
  const stock = new Stock(terms, demand, variance, longestTransit);
  const expires = stock.shipByDays > 0 && stock.shipByDays < Infinity;
  const expired = expires ? stock.expectedLeftOver(order) / stock.shipByDays : 0;
  const doomed = expires ? expired * Math.max(0, stock.sellingDays) : 0;
  const waiting = order / 2 + stock.safetyStock - doomed - book.products[product].storageDays * demand;
  return { expiry: terms.expiryWeight * expired, decay: terms.decay * Math.max(0, waiting) };
}

/** ALLOWANCE takes `storageDays` for the wait in a DC, whatever the order quantity makes of it. */
function outlastsShelfLife(model: Model, holding: Holding): PlanWarning[] {
  const { stock, order } = holding;
  const { code, shelfLifeDays } = model.book.products[holding.product];
  if (shelfLifeDays === undefined || stock.demand === 0) return [];
  const dc = model.book.dcs[holding.dc];
  const daysOfSupply = (order + stock.safetyStock) / stock.demand;
  const daysLeft = Math.max(
    0,
    shelfLifeDays - (dc.inboundTransitDays + stock.terms.leadTime + stock.longestTransit),
  );
  if (daysOfSupply <= daysLeft) return [];
  const message = `At DC ${dc.code}, one order of ${code} and its safety stock last ${daysOfSupply.toFixed(1)} days, but its shelf life leaves ${daysLeft.toFixed(1)} days in the DC.`;
  return [finding(model, 'STOCK_OUTLASTS_SHELF_LIFE', message, [holding])];
}
