/**
 * One product at one DC under continuous review: when stock on hand and on order, less the backlog, falls to the
 * reorder point, an order goes out. Demand that finds no stock waits. The oldest stock leaves first.
 *
 * With an outlook, stock that would expire within H days at mean demand D does not count. Once a lot is that close to
 * its end, the position is therefore at most D times its days left, plus the younger lots.
 */

export interface ShelfTerms {
  orderQuantity: number;
  reorderPoint: number;
  /** Days from placing an order to when its goods can no longer reach every retailer in time. */
  lifeDays: number;
  /** H and D. Absent where stock counts until it has expired. */
  outlook?: { days: number; dailyDemand: number };
}

/** Sums over the time measured. */
export class Tally {
  days = 0;
  demanded = 0;
  servedAtOnce = 0;
  stockDays = 0;
  ordered = 0;
  expired = 0;
  deliveries = 0;
  deliveriesInTime = 0;
  leadTimeDays = 0;
}

interface Lot {
  units: number;
  orderedAt: number;
  arrivesAt: number;
}

/** Goods that expire as they arrive would otherwise be ordered again and again at one instant. */
const PAUSE_AFTER_LOSS = 1 / 64;

export class Shelf {
  tally = new Tally();
  private now = 0;
  private onHand = 0;
  private onOrder = 0;
  private backlog = 0;
  private lastOrderAt = -Infinity;
  private pausedUntil = 0;
  /** When coming expiry alone takes the position to the reorder point. Only an order moves it. */
  private replaceAt = Infinity;
  private readonly stock: Lot[] = [];
  private readonly pipeline: Lot[] = [];
  /** A backlog this small is rounding. */
  private readonly crumb: number;

  constructor(
    private readonly terms: ShelfTerms,
    private readonly leadTimeOn: (day: number) => number,
    startingStock: number,
  ) {
    this.crumb = 1e-9 * (terms.reorderPoint + terms.orderQuantity);
    this.onHand = startingStock;
    this.stock.push({ units: startingStock, orderedAt: 0, arrivesAt: 0 });
    this.lookAhead();
  }

  /** What the capacity rule counts: stock on hand and in the pipeline. */
  get unitsHeld(): number {
    return this.onHand + this.onOrder;
  }

  /** Lets time pass from event to event, with demand at a steady rate a day. */
  advance(until: number, rate: number): void {
    while (this.now < until) {
      const excess = this.onHand + this.onOrder - this.backlog - this.terms.reorderPoint;
      const soldDownAt = this.now + (excess > 0 ? excess / rate : 0);
      const reorderAt = Math.max(this.pausedUntil, Math.min(soldDownAt, this.replaceAt));
      const arrivalAt = this.pipeline.length > 0 ? this.pipeline[0].arrivesAt : Infinity;
      const next = Math.min(until, reorderAt, arrivalAt, this.expiryAt);
      this.sell(next - this.now, rate);
      this.now = next;
      if (next === arrivalAt) this.receive();
      // Asked again, since the lot that was due may have sold out on the way here.
      else if (next === this.expiryAt) this.writeOff();
      else if (next === reorderAt) this.order();
    }
  }

  /** Of the oldest lot. */
  private get expiryAt(): number {
    if (this.stock.length === 0) return Infinity;
    return Math.max(this.now, this.stock[0].orderedAt + this.terms.lifeDays);
  }

  private sell(days: number, rate: number): void {
    const { tally, onHand } = this;
    const wanted = rate * days;
    const served = Math.min(wanted, onHand);
    tally.days += days;
    tally.demanded += wanted;
    tally.servedAtOnce += served;
    tally.stockDays += (onHand - served / 2) * (served < wanted ? served / rate : days);
    this.backlog += wanted - served;
    this.onHand -= served;
    let rest = served;
    while (this.stock.length > 0 && this.stock[0].units <= rest) rest -= (this.stock.shift() as Lot).units;
    if (this.stock.length > 0) this.stock[0].units -= rest;
    else this.onHand = 0;
  }

  private order(): void {
    const { orderQuantity, reorderPoint } = this.terms;
    const shortfall = reorderPoint - this.position();
    const units = orderQuantity * (1 + Math.floor(Math.max(0, shortfall) / orderQuantity));
    // An order waits for those ahead of it, so that none cross.
    const arrivesAt = Math.max(
      this.now + this.leadTimeOn(Math.floor(this.now)),
      this.pipeline.at(-1)?.arrivesAt ?? 0,
    );
    this.pipeline.push({ units, orderedAt: this.now, arrivesAt });
    this.onOrder += units;
    this.tally.ordered += units;
    this.lastOrderAt = this.now;
    this.lookAhead();
  }

  private position(): number {
    const { outlook } = this.terms;
    let position = this.onHand + this.onOrder - this.backlog;
    if (!outlook) return position;
    this.visitLastLots((expiresAt, younger) => {
      if (expiresAt - outlook.days <= this.now)
        position = Math.min(position, younger + outlook.dailyDemand * Math.max(0, expiresAt - this.now));
    });
    return position;
  }

  private lookAhead(): void {
    const { outlook, reorderPoint } = this.terms;
    if (!outlook) return;
    let first = Infinity;
    this.visitLastLots((expiresAt, younger) => {
      const daysOfCover = outlook.dailyDemand > 0 ? (reorderPoint - younger) / outlook.dailyDemand : Infinity;
      first = Math.min(first, expiresAt - Math.min(outlook.days, daysOfCover));
    });
    this.replaceAt = Math.max(first, this.now + PAUSE_AFTER_LOSS);
  }

  /** The lots whose loss could call for an order: those younger than each hold no more than the reorder point. */
  private visitLastLots(visit: (expiresAt: number, youngerUnits: number) => void): void {
    const { stock, pipeline, terms } = this;
    let younger = 0;
    for (let n = stock.length + pipeline.length - 1; n >= 0 && younger <= terms.reorderPoint; n--) {
      const lot = n < stock.length ? stock[n] : pipeline[n - stock.length];
      visit(lot.orderedAt + terms.lifeDays, younger);
      younger += lot.units;
    }
  }

  private receive(): void {
    const lot = this.pipeline.shift() as Lot;
    this.onOrder = this.pipeline.length > 0 ? this.onOrder - lot.units : 0;
    this.tally.deliveries++;
    this.tally.leadTimeDays += this.now - lot.orderedAt;
    if (this.backlog <= this.crumb) this.tally.deliveriesInTime++;
    if (this.now - lot.orderedAt <= this.terms.lifeDays + 1e-9) {
      const owed = Math.min(this.backlog, lot.units);
      this.backlog -= owed;
      lot.units -= owed;
    }
    if (lot.units === 0) return;
    this.onHand += lot.units;
    this.stock.push(lot);
  }

  private writeOff(): void {
    const { units } = this.stock.shift() as Lot;
    this.tally.expired += units;
    this.onHand = this.stock.length > 0 ? this.onHand - units : 0;
    this.pausedUntil = this.lastOrderAt + PAUSE_AFTER_LOSS;
  }
}
