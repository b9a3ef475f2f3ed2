/** A user's program, written against the released library. It is compiled under `strict`, and run. */
import * as larder from 'larder';
import type { Change, Plan, Scenario } from 'larder';

type Numbers<Name extends string> = Record<Name, number>;
type OrNull<Name extends string> = Record<Name, number | null>;
type Texts<Name extends string> = Record<Name, string>;
type Lists<Name extends string> = Record<Name, string[]>;

type Costs = Numbers<
  'total' | 'fixed' | 'transport' | 'spoilage' | 'ordering' | 'cycleStock' | 'safetyStock'
>;
type Finding = Texts<'code' | 'message'> & Lists<'products' | 'dcs' | 'retailers'>;
type Served = Texts<'product' | 'retailer' | 'dc'>;
type Policy = Texts<'product'> &
  Numbers<'dailyDemand' | 'orderQuantity' | 'reorderPoint' | 'safetyStock' | 'pipelineStock'> &
  OrNull<'daysOfSupply'>;
type OpenDc = { dc: string; costs: Costs; policies: Policy[] } & Numbers<'capacityUsed' | 'capacityValue'> &
  OrNull<'capacity' | 'utilization'>;
type Assignment = Served &
  Numbers<'dailyDemand' | 'ageOnArrivalDays' | 'spoiledUnits' | 'transportCost' | 'spoilageCost' | 'cost'> &
  OrNull<'distance'>;
type ReadPlan = { costs: Costs; openDcs: OpenDc[]; assignments: Assignment[]; warnings: Finding[] };
type Evaluation = { plan: ReadPlan; violations: Finding[] };
type Reason = Finding & { remedy: Change[]; remedyChecked: boolean };
type Progress = { phase: string; cuts: Numbers<'LINK' | 'COVER'> } & OrNull<'incumbent' | 'bound' | 'gap'> &
  Numbers<'nodes' | 'openNodes' | 'seconds'>;
type Statistics = { firstPlanSeconds: number | null; lpSolves: number; secondsIn: Numbers<string> };
type Outcome = 'OPTIMAL' | 'FEASIBLE' | 'INFEASIBLE' | 'UNKNOWN';
type Search = { outcome: Outcome; stoppedBy: string | null; progress: Progress; plan: ReadPlan | null };
type Delta = Numbers<'before' | 'after' | 'change'>;
type Estimate = OrNull<'mean' | 'low' | 'high'> & Numbers<'model'>;
type Cell = string | number | boolean | null;
type FieldDiff = { field: string; retailers?: [string, string]; before: Cell; after: Cell };
type Location = { file?: string; sheet?: string; row?: number; column?: string };
type Problem = Texts<'code' | 'message'> & Lists<'path'>;

/** Compiles only where whatever is a `Given` can stand for a `Wanted`. */
type Fits<Given extends Wanted, Wanted> = Given;

/** What the program reads. */
export type Outputs = [
  Fits<Plan, ReadPlan>,
  Fits<larder.Costs, Costs>,
  Fits<larder.Policy, Policy>,
  Fits<larder.OpenDc, OpenDc>,
  Fits<larder.Assignment, Assignment>,
  Fits<larder.Finding | larder.Finding<'OWN'> | larder.PlanWarning | larder.Violation, Finding>,
  Fits<larder.Reason, Reason>,
  Fits<larder.Progress, Progress>,
  Fits<larder.Statistics, Statistics>,
  Fits<larder.Outcome, Outcome>,
  Fits<larder.SearchResult, Search & { statistics: Statistics }>,
  Fits<larder.SolveResult, Search & { reasons: Reason[] }>,
  Fits<larder.SolveEvent, { kind: 'PROGRESS' } | { kind: 'INCUMBENT'; plan: ReadPlan; progress: Progress }>,
  Fits<ReturnType<typeof larder.costPlan>, Evaluation>,
  Fits<larder.LocationOnlyResult, { outcome: Outcome; costed: Evaluation | null }>,
  Fits<larder.Diagnosis, { reasons: Reason[]; remedy: Change[]; warnings: Finding[] }>,
  Fits<
    larder.Comparison,
    Lists<'openedDcs' | 'closedDcs' | 'keptDcs'> & {
      costs: (Delta & Texts<'part'>)[];
      moves: (Record<'from' | 'to', string | null> & Numbers<'dailyDemand' | 'costChange'>)[];
      products: Record<'cycleStock' | 'safetyStock' | 'pipelineStock' | 'spoiledUnits', Delta>[];
    }
  >,
  Fits<
    larder.Simulation,
    Numbers<'seed' | 'days' | 'replications'> & {
      dcs: { dc: string; timeOverCapacity: Estimate; policies: Texts<'product'>[] }[];
    }
  >,
  Fits<
    larder.DemandEstimate,
    Texts<'period' | 'firstDate' | 'lastDate'> & {
      demand: larder.Demand[];
      correlations: larder.Correlation[];
      periodCount: number;
      products: Numbers<'retailerCount' | 'shrinkage'>[];
      warnings: string[];
    }
  >,
  Fits<
    larder.ScenarioDiff,
    { fields: FieldDiff[]; rows: { table: larder.TableName; fields: FieldDiff[] }[] }
  >,
  Fits<larder.Imported, { scenario: Scenario; warnings: larder.FileWarning[]; repairs: object[] }>,
  Fits<larder.Problem, Problem>,
  Fits<larder.FileProblem, Problem & Location>,
  Fits<larder.FileWarning, Texts<'message'> & Location>,
  Fits<larder.FileError, larder.InputError & { warnings: larder.FileWarning[] }>,
  Fits<larder.Rows['dcs' | 'retailers'], larder.Place>,
  Fits<larder.Product | larder.Supply, larder.SupplyFigures>,
  Fits<larder.Dc | larder.Retailer, larder.Place>,
  Fits<typeof larder.FORMAT_VERSION, 1>,
  Fits<typeof larder.DEFAULT_RELATIVE_GAP, number>,
];

/** What the program writes. */
export type Inputs = [
  Fits<{ openDcs: Texts<'dc'>[]; assignments: Served[] }, larder.Network>,
  Fits<{ a: string; b: string; correlation: number }, larder.CorrelationPair>,
  Fits<{ dc: string; retailer: string }, larder.Lane>,
  Fits<{ circuity: number }, larder.Settings>,
  Fits<{ name: string; files: { name: string; bytes: Uint8Array; table: string }[] }, larder.Input>,
  Fits<'PER_PRODUCT' | 'SINGLE_DC', larder.Sourcing>,
  Fits<'KM' | 'MI', larder.DistanceUnit>,
  Fits<'ALL' | 'LISTED', larder.LaneMode>,
  Fits<'CANDIDATE' | 'OPEN' | 'CLOSED', larder.DcStatus>,
  Fits<'ALLOWED' | 'FORBIDDEN' | 'FORCED', larder.LaneStatus>,
  Fits<
    'products' | 'dcs' | 'retailers' | 'demand' | 'supply' | 'lanes' | 'correlations',
    larder.ListTableName
  >,
  Fits<Exclude<keyof Costs, 'total'>, larder.CostPart & (typeof larder.COST_PARTS)[number]>,
  Fits<'BRANCH_AND_CUT' | 'CONIC' | 'LAGRANGIAN', larder.Method & (typeof larder.METHODS)[number]>,
  Fits<'PREPARING' | 'LAGRANGIAN_ROOT' | 'ROOT_CUTS' | 'TREE' | 'DONE', larder.Phase>,
  Fits<'LINK' | 'POLYMATROID' | 'SAFETY_STOCK' | 'CAPACITY' | 'COVER' | 'EXTENDED_COVER', larder.CutFamily>,
  Fits<'TIME_LIMIT' | 'NODE_LIMIT' | 'CANCELLED' | 'NUMERICAL_LIMIT', larder.StopReason>,
];

const figures = {
  orderCost: 50,
  shipmentCost: 5,
  inboundUnitCost: 0.01,
  leadTimeDays: 2,
  leadTimeStdDev: 0.2,
};

/** Written by hand, and never checked, so it has only the released tables. */
const scenario: Scenario = {
  formatVersion: 1,
  name: 'By hand',
  description: 'Two stores',
  settings: {
    ...{ minOpenDcs: 1, maxOpenDcs: 2, circuity: 1.2, distancePerDay: 600, maxDistance: 900 },
    sourcing: 'PER_PRODUCT',
    distanceUnit: 'KM',
    lanes: 'ALL',
  },
  products: [
    {
      ...figures,
      code: 'milk',
      name: 'Milk',
      holdingCost: 9,
      serviceLevel: 0.95,
      daysPerPeriod: 360,
      transportWeight: 1,
      inventoryWeight: 1,
      costPerUnitDistance: 0.001,
      replacementCost: 1,
      disposalCost: 0.1,
      decayRate: 0.01,
      shelfLifeDays: 30,
      storageDays: 1,
    },
  ],
  dcs: [
    { code: 'W', name: 'West', latitude: 0, longitude: 0, fixedCost: 1000, inboundTransitDays: 0.5 },
    { code: 'E', latitude: 0, longitude: 2, fixedCost: 90_000, capacity: 5000, status: 'CANDIDATE' },
  ],
  retailers: [
    { code: 'a', latitude: 0, longitude: 0.5 },
    { code: 'b', latitude: 0, longitude: 1.5 },
  ],
  demand: [
    { retailer: 'a', product: 'milk', mean: 100, stdDev: 10 },
    { retailer: 'b', product: 'milk', mean: 200, stdDev: 20 },
  ],
  supply: [{ ...figures, dc: 'E', product: 'milk', stocked: true }],
  lanes: [{ dc: 'E', retailer: 'b', product: 'milk', unitCost: 0.02, transitDays: 0.1, status: 'ALLOWED' }],
  correlations: [{ product: 'milk', uniform: 0.1, pairs: [{ a: 'a', b: 'b', correlation: 0.3 }] }],
};

function problemsOf(error: unknown): object {
  if (!(error instanceof larder.InputError)) throw error;
  return { ofFile: error instanceof larder.FileError, problems: error.problems };
}

export async function useEveryExport(path: string): Promise<object> {
  const options: larder.SolveOptions = {
    relativeGap: 0,
    timeLimitSeconds: 60,
    nodeLimit: 1000,
    method: 'BRANCH_AND_CUT',
    coverCuts: true,
    threads: 1,
  };
  const totals: number[] = [];
  const hooks: larder.SolveHooks = {
    onEvent: (event) => event.kind === 'INCUMBENT' && totals.push(event.plan.costs.total),
    shouldStop: () => false,
  };
  const plan = (await larder.solve(scenario, options, hooks)).plan!;
  const given: larder.GivenPlan = { assignments: ['a', 'b'].map((retailer) => ({ retailer, dc: 'E' })) };
  const costed = larder.costPlan(scenario, given);
  const change: Change = { parameter: { table: 'dcs', field: 'capacity' }, operation: 'SET', value: 10 };
  const cramped = larder.applyChanges(scenario, [change]);
  const patch: larder.ScenarioPatch = {
    dcs: [{ code: 'W', fixedCost: 7 }],
    remove: { retailers: [{ code: 'b' }] },
  };
  const sales: larder.Sale[] = [3, 5, 4, 8].map((quantity, day) => ({
    day,
    retailer: 'a',
    product: 'milk',
    quantity,
  }));
  const estimating: larder.EstimateOptions = { product: 'milk', shrinkage: 0, period: 'day', gaps: 'zero' };
  const reading: larder.ImportOptions = { decimal: 'point', separator: ',', table: 'dcs', replace: false };
  const csv = (text: string): larder.Input[] => [
    { name: 'dcs.csv', bytes: Uint8Array.from(text, (character) => character.charCodeAt(0)) },
  ];
  return {
    plan,
    lastIncumbent: totals.at(-1),
    costed,
    comparison: larder.comparePlans(plan, costed.plan),
    diagnosis: larder.diagnose(cramped),
    locationOnly: await larder.locationOnlyPlan(scenario, options),
    simulation: larder.simulate(scenario, plan, { seed: 2, days: 100 }),
    checked: larder.checkScenario(scenario),
    diff: larder.diffScenarios(scenario, larder.overlay(scenario, patch)),
    estimate: larder.estimateDemand(sales, estimating),
    imported: (await larder.importFiles(csv('code,fixedCost\nW,5\n'), reading, scenario)).scenario.dcs,
    read: await larder.readInputs([path]),
    badDocument: await larder.solve({ ...scenario, dcs: [{ code: 'W', fixedCost: -1 }] }).catch(problemsOf),
    badFile: await larder.importFiles(csv('code,fixedCost\nW,dear\n'), reading, scenario).catch(problemsOf),
  };
}
