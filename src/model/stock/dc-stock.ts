/**
 * The stock of one DC: the search's one account of what it costs and whether it fits.
 *
 * A DC has limits: each of its rooms, and last its throughput, which is a room that takes b·D and holds no orders.
 * With a price η for each, and product-stock.ts for each product,
 *
 *   cost = max over η ≥ 0 of  Σ product costs + Σ η·(space used − capacity)
 *
 * A ceiling on a price turns its limit into a convex penalty. Prices can also be given, for a Lagrangian relaxation.
 */
import type { StockTerms } from '../stock-terms.js';
import { ProductStock } from './product-stock.js';
import { crowdingCost, fitsRoom, priceToFill, withTolerance } from './room.js';

const MOST_STEPS = 100;
/** Orders fill a room to within this share. The cost is off by its square. */
const FILL_TOLERANCE = 1e-8;

export class DcStock {
  readonly products: ProductStock[];
  /** By limit. */
  readonly prices: Float64Array;
  readonly standing: Float64Array;
  readonly orders: Float64Array;
  /** By limit: the highest price, or null for none. */
  ceilings: Float64Array | null = null;
  /** By product, or null for none. */
  scoreLimits: Float64Array | null = null;

  private pricesAreGiven = false;
  private productCosts = 0;
  private readonly shrinkage: Float64Array;
  private readonly trial = new ProductStock();
  private trialCost = 0;
  /** By limit: the trial's changes to the standing space, the orders and their shrinkage. */
  private readonly trialChanges: Float64Array;

  /** Either may be replaced by another DC's, before every product is held anew and `optimise` is called. */
  constructor(
    public terms: readonly StockTerms[],
    public capacities: Float64Array,
  ) {
    this.products = terms.map(() => new ProductStock());
    this.prices = new Float64Array(capacities.length);
    this.standing = new Float64Array(capacities.length);
    this.orders = new Float64Array(capacities.length);
    this.shrinkage = new Float64Array(capacities.length);
    this.trialChanges = new Float64Array(3 * capacities.length);
  }

  /** Exact after `optimise`, and a close estimate after `update`. Infinity where a limit with no ceiling is broken. */
  get cost(): number {
    let cost = this.productCosts;
    for (let limit = 0; limit < this.prices.length; limit++) cost += this.crowding(limit, 0, 0, 0);
    return cost;
  }

  get fits(): boolean {
    return this.capacities.every((capacity, limit) =>
      fitsRoom(this.standing[limit], capacity, this.orders[limit] > 0),
    );
  }

  /** Whether a ceiling keeps the cost below the true one. */
  get isPenalised(): boolean {
    return this.prices.some((price, limit) => price === this.ceilings?.[limit]);
  }

  /** Whether no limit has a price, and standing stock takes less than this share of each. */
  isEmptierThan(share: number): boolean {
    return this.prices.every(
      (price, limit) => price === 0 && this.standing[limit] < share * this.capacities[limit],
    );
  }

  /** Finds the prices and the best orders for what the products hold. */
  optimise(): void {
    const { products, terms } = this;
    this.pricesAreGiven = false;
    this.productCosts = 0;
    const throughput = this.prices.length - 1;
    for (let room = 0; room < throughput; room++) this.fill(room);
    this.standing[throughput] = 0;
    for (let l = 0; l < products.length; l++) {
      this.productCosts += products[l].cost;
      this.standing[throughput] += terms[l].unitSpace * products[l].demand;
    }
    const price = this.priceAfter(throughput, 0, 0, 0);
    this.prices[throughput] = price < Infinity ? price : 0;
  }

  /** Sizes one product at given prices, and returns its cost with its use of the limits. Trials then keep them. */
  sizeAt(l: number, prices: Float64Array): number {
    const product = this.products[l];
    const terms = this.terms[l];
    const throughput = prices.length - 1;
    this.pricesAreGiven = true;
    this.prices[terms.room] = prices[terms.room];
    this.prices[throughput] = prices[throughput];
    this.size(product, l);
    return (
      product.cost +
      prices[terms.room] * (product.standingSpace + product.orderSpace) +
      prices[throughput] * terms.unitSpace * product.demand
    );
  }

  /** Changes what one product holds, at the prices as they are. */
  update(l: number, demand: number, variance: number, transit: number): void {
    const product = this.products[l];
    this.count(l, -1);
    product.hold(demand, variance, transit);
    this.size(product, l);
    this.count(l, 1);
  }

  startTrial(): void {
    this.trialCost = 0;
    for (let n = 0; n < this.trialChanges.length; n++) this.trialChanges[n] = 0;
  }

  /** Adds a change to the trial. Unless `isExact`, the score stays as it is, which understates the cost. */
  tryProduct(l: number, demand: number, variance: number, transit: number, isExact: boolean): void {
    const { trial, trialChanges } = this;
    const product = this.products[l];
    const terms = this.terms[l];
    trial.hold(demand, variance, transit);
    if (isExact) {
      trial.score = product.score;
      this.size(trial, l);
    } else trial.sizeLike(product, terms, this.prices[terms.room]);
    this.trialCost += trial.cost - product.cost;
    trialChanges[3 * terms.room] += trial.standingSpace - product.standingSpace;
    trialChanges[3 * terms.room + 1] += trial.orderSpace - product.orderSpace;
    trialChanges[3 * terms.room + 2] += trial.shrinkage - product.shrinkage;
    trialChanges[trialChanges.length - 3] += terms.unitSpace * (demand - product.demand);
  }

  /** What the trial would add to the cost. It takes a time that does not grow with the number of products. */
  trialChange(): number {
    const { trialChanges, prices } = this;
    let change = this.trialCost;
    for (let limit = 0; limit < prices.length; limit++) {
      const standing = trialChanges[3 * limit];
      const orders = trialChanges[3 * limit + 1];
      if (this.pricesAreGiven) change += prices[limit] * (standing + orders);
      else if (this.capacities[limit] < Infinity && (standing !== 0 || orders !== 0)) {
        change +=
          this.crowding(limit, standing, orders, trialChanges[3 * limit + 2]) - this.crowding(limit, 0, 0, 0);
      }
    }
    return change;
  }

  private size(product: ProductStock, l: number): void {
    const terms = this.terms[l];
    product.size(terms, this.prices[terms.room], this.scoreLimits === null ? Infinity : this.scoreLimits[l]);
  }

  private count(l: number, sign: number): void {
    const product = this.products[l];
    const { room, unitSpace } = this.terms[l];
    this.productCosts += sign * product.cost;
    this.standing[room] += sign * product.standingSpace;
    this.orders[room] += sign * product.orderSpace;
    this.shrinkage[room] += sign * product.shrinkage;
    this.standing[this.standing.length - 1] += sign * unitSpace * product.demand;
  }

  private fill(room: number): void {
    const { products, terms, prices, orders } = this;
    const capacity = this.capacities[room];
    if (capacity === Infinity) prices[room] = 0;
    let low = -1;
    let high = Infinity;
    for (let step = 0; ; step++) {
      this.standing[room] = orders[room] = this.shrinkage[room] = 0;
      for (let l = 0; l < products.length; l++) {
        if (terms[l].room !== room) continue;
        this.size(products[l], l);
        this.standing[room] += products[l].standingSpace;
        orders[room] += products[l].orderSpace;
        this.shrinkage[room] += products[l].shrinkage;
      }
      if (capacity === Infinity || step === MOST_STEPS) return;
      const free = capacity - this.standing[room];
      let next = this.priceAfter(room, 0, 0, 0);
      if (next === prices[room] || next === Infinity) return;
      if (Math.abs(orders[room] - free) < FILL_TOLERANCE * free && next !== this.ceilings?.[room]) return;
      if (orders[room] > free) low = prices[room];
      else high = prices[room];
      if (orders[room] > 0 && (next <= low || next >= high)) next = (Math.max(0, low) + high) / 2;
      prices[room] = next;
    }
  }

  /** After these changes to the limit's sums. */
  private priceAfter(limit: number, standing: number, orders: number, shrinkage: number): number {
    const price = priceToFill(
      this.freeSpace(limit, standing, orders),
      this.prices[limit],
      this.orders[limit] + orders,
      this.shrinkage[limit] + shrinkage,
    );
    return price > 0 ? Math.min(price, this.ceilings === null ? Infinity : this.ceilings[limit]) : 0;
  }

  private crowding(limit: number, standing: number, orders: number, shrinkage: number): number {
    const price = this.prices[limit];
    const free = this.freeSpace(limit, standing, orders);
    const allOrders = this.orders[limit] + orders;
    if (price === 0 && allOrders <= free) return 0;
    const newPrice = this.priceAfter(limit, standing, orders, shrinkage);
    return crowdingCost(free, price, allOrders, this.shrinkage[limit] + shrinkage, newPrice);
  }

  private freeSpace(limit: number, standing: number, orders: number): number {
    const capacity = this.capacities[limit];
    const hasOrders = this.orders[limit] + orders > 0;
    return (hasOrders ? capacity : withTolerance(capacity)) - this.standing[limit] - standing;
  }
}
