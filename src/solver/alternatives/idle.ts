/**
 * Sets whose best plan leaves a DC idle are no alternatives. Where DCs cost little, there can be one for each choice
 * of useless DCs, which is too many to pass over one by one.
 *
 * So all of a region's free DCs are offered at no fixed cost. If the best plan then uses none of them, it is the best
 * for every set of the region, and any free DC that opens stays idle. Otherwise the region is split on one that it uses.
 */
import { buildModel, type Model } from '../../model/model.js';
import { evaluate } from '../../model/evaluate.js';
import { buildProblem, type Problem } from '../problem/problem.js';
import { pointOfNetwork, type Solution } from '../problem/solution.js';
import { CLOSED, FREE, OPEN, restrict, rootDomain, type Domain } from '../tree/domain.js';
import type { Budget } from './budget.js';
import { searchRegion, withDc, type Found } from './region.js';

/** Of the time that is left, for one trial. */
const TRIAL_SHARE = 0.25;

export function leavesDcIdle({ model }: Problem, { open, dcOf }: Solution): boolean {
  const serving = new Set(dcOf);
  return model.book.dcs.some(({ status }, dc) => open[dc] && !serving.has(dc) && status !== 'OPEN');
}

export class IdleDcs {
  private rentFree: Problem | undefined;

  constructor(
    private readonly model: Model,
    private readonly budget: Budget,
  ) {}

  /** Narrower domains that hold all of this one's alternatives, given that its best plan leaves a DC idle. */
  async split(domain: Domain, best: Found): Promise<Domain[]> {
    if (!domain.dcs.includes(FREE)) return [];
    const freeInUse = ({ dcOf }: Solution): number | undefined => dcOf.find((dc) => domain.dcs[dc] === FREE);
    const dc = freeInUse(best.solution) ?? (await this.usefulDc(domain, best, freeInUse));
    const parts =
      dc === undefined
        ? [restrict(domain, { dcs: domain.dcs.map((state) => (state === FREE ? CLOSED : state)) })]
        : [withDc(domain, dc, CLOSED), withDc(domain, dc, OPEN)];
    return parts.filter((part) => part !== null);
  }

  private async usefulDc(
    domain: Domain,
    { plan }: Found,
    freeInUse: (solution: Solution) => number | undefined,
  ): Promise<number | undefined> {
    const { budget } = this;
    const problem = (this.rentFree ??= buildProblem(withoutRent(this.model), () => {}));
    const rules = rootDomain(problem)!;
    const dcs = rules.dcs.map((_, dc) => (domain.dcs[dc] === CLOSED ? CLOSED : OPEN));
    const { best, stoppedBy } = await searchRegion(
      problem,
      { domain: restrict(rules, { dcs })!, bound: 0 },
      {
        ceiling: evaluate(problem.model, plan).plan.costs.total,
        known: [],
        near: pointOfNetwork(problem, plan),
        options: budget.share(TRIAL_SHARE),
        hooks: budget.hooks,
        suffices: (found) => freeInUse(found) !== undefined,
      },
    );
    // A trial that was cut short proves nothing, but a split on any DC loses nothing either.
    return (
      (best ? freeInUse(best.solution) : undefined) ?? (stoppedBy ? domain.dcs.indexOf(FREE) : undefined)
    );
  }
}

/** Every DC may open, and opening costs nothing. */
function withoutRent({ scenario }: Model): Model {
  return buildModel({
    ...scenario,
    settings: { ...scenario.settings, minOpenDcs: 0, maxOpenDcs: scenario.dcs.length },
    dcs: scenario.dcs.map((dc) => ({ ...dc, fixedCost: 0, openingCost: 0, closingCost: 0, site: dc.code })),
  });
}
