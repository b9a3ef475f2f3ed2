import { evaluate } from '../../model/evaluate.js';
import { buildModel } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { applyChanges, type Change } from '../../scenario/changes/apply.js';
import type { Scenario } from '../../scenario/types.js';
import { search } from '../../solver/search.js';
import type { SearchResult } from '../../solver/types.js';
import { plainReasons } from '../diagnose.js';

/** Near the edge of feasibility a proof can take hours. A trial that is cut short only makes the advice less sharp. */
const NODES_PER_TRIAL = 50;

/** Small trial solves on variants of a scenario, within one budget of time. */
export class Prober {
  /** Whether any trial has ended with neither a plan nor a proof. */
  wasCutShort = false;
  private readonly deadline: number;

  constructor(
    seconds: number,
    private readonly shouldStop: () => boolean = () => false,
  ) {
    this.deadline = performance.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return this.shouldStop() ? 0 : Math.max(0, this.deadline - performance.now()) / 1000;
  }

  /** Any plan at all. `patience` is the share of the time left that the trial may take. */
  async anyPlan(scenario: Scenario, patience: number): Promise<Plan | null> {
    return (await this.firstPlan(scenario, patience))?.plan ?? null;
  }

  /** The same, for a caller who must tell a proof that there is none from a trial that was cut short. */
  async firstPlan(scenario: Scenario, patience: number): Promise<SearchResult | undefined> {
    return this.trial(scenario, patience, true);
  }

  async bestPlan(scenario: Scenario, patience: number): Promise<SearchResult | undefined> {
    return this.trial(scenario, patience, false);
  }

  private async trial(
    scenario: Scenario,
    patience: number,
    stopsAtFirst: boolean,
  ): Promise<SearchResult | undefined> {
    if (this.secondsLeft === 0) return undefined;
    const model = buildModel(scenario);
    if (plainReasons(model).length > 0) return undefined;
    let hasPlan = false;
    const result = await search(
      model,
      { timeLimitSeconds: patience * this.secondsLeft, nodeLimit: NODES_PER_TRIAL },
      {
        onEvent: ({ kind }) => void (hasPlan ||= kind === 'INCUMBENT'),
        shouldStop: () => (stopsAtFirst && hasPlan) || this.shouldStop(),
      },
    );
    this.wasCutShort ||= result.outcome === 'UNKNOWN';
    return result;
  }
}

/** The plain evaluator has the last word on whether a remedy works. */
export function allowsPlan(scenario: Scenario, remedy: Change[], plan: Plan): boolean {
  return evaluate(buildModel(applyChanges(scenario, remedy)), plan).violations.length === 0;
}
