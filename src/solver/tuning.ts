/** Every constant that tunes the search. None can make a bound untrue. Work is counted in steps of about 50 ns. */

export const DECOMPOSITION = {
  /** From this many products and items on, rooms are priced and each product at a DC is a subproblem of its own. */
  productsToSplit: 4,
  itemsToSplit: 100,
  /** With those, or from this many products under SINGLE_DC, steps find columns by local search and only proofs search exactly. */
  productsForHeuristicSteps: 6,
};

export const GOAL = {
  /** A search for a near-exact answer first aims at this gap, so that a quick one gives the very best plan. */
  firstGap: 1e-7,
  /** It does so for this much work. */
  firstWork: 1e6,
};

export const TREE = {
  /** A dive goes on while its bound is within this share of the gap from the least. */
  diveDepth: 0.1,
  /** A relaxation's shares are only this exact. */
  fractional: 0.02,
  /** And its number of DCs this exact. */
  fractionalCount: 0.05,
  /** How much the mean of all pseudo-costs counts in the estimate of one, as a distance moved. */
  priorWeight: 0.5,
};

export const DUAL = {
  /** At the root and at other nodes: the most steps, and the least share of the gap that a step should close. */
  root: { mostSteps: 2000, leastGain: 0.02, cutRounds: 20 },
  node: { mostSteps: 200, leastGain: 0.15, cutRounds: 2 },
  /** Where branching gains little, a step is worth taking for this share of that gain, down to the root's least. */
  ofBranchingGain: 0.5,
  /** The ascent also ends when so many steps together have gained that little. */
  patience: 40,
  /** Or after so many small steps in a row. */
  smallSteps: 2,
  /** However well the steps seem to go, a proof checks them this often. */
  stepsBetweenProofs: 30,
  /** The root first fixes by reduced cost at this gap, as a share of the best plan's cost. */
  firstFixingGap: 0.02,
  /** A cover cut must be broken by this much. */
  leastViolation: 0.05,
};

export const STEP = {
  /** The first step size. An item's scale is what it costs beyond its lane, and this share of the lane. */
  first: 0.15,
  laneShare: 0.4,
  /** The step grows after one that gained a `good` share of what was expected, and decays after a `bad` one. */
  good: 0.3,
  bad: -0.5,
  growth: 1.5,
  decay: 0.85,
  /** It also shrinks where local search finds that the centre was overrated by this share. */
  misled: 0.1,
  shortest: 1e-6,
  longest: 1e6,
  /** A step's subproblems may be off by this share of what it is expected to gain. */
  accuracy: 0.6,
  /** Nodes for each of its subproblems, where local search will not do. */
  effort: 40,
  /** Where a proof takes back more than this share of what the steps claimed, they are made more precise. */
  falseGain: 0.4,
  precisionGrowth: 3,
  mostPrecision: 81,
  /** Beyond this precision only their effort grows, and not their accuracy. */
  mostAccuracy: 9,
  /** From this precision on, they search exactly even with many products. */
  exactFrom: 27,
};

export const PROOF = {
  /** As a share of the gap that is left, but no finer than the second share of the gap that was asked for. */
  accuracy: 0.05,
  ofAllowedGap: 0.03,
  /** Nodes for each subproblem, and fewer for wide items. A proof that is cut short gets more, since branching would not make up for it. */
  firstEffort: 3000,
  effortGrowth: 4,
  mostEffort: 1e6,
  /** A proof was cut short if this share of its bound's shortfall lies below the estimate. */
  cutShort: 0.3,
};

export const BUNDLE = {
  /** A column goes when it has had no weight for this many steps. */
  mostIdleSteps: 10,
  /** The master is solved until its error is within this share of the gain that it promises. */
  accuracy: 0.3,
  /** But for no more rounds than this, each of three sweeps. */
  mostRounds: 7,
  /** Frank–Wolfe steps for a block in one sweep. */
  stepsPerBlock: 2,
  /** How freely the price of a room moves, beside the multipliers of a DC's items. */
  limitScale: 1,
};

export const SUBSET_SEARCH = {
  /** The tangent is refitted when the relaxed set has moved by this share of its size. */
  refitDistance: 0.1,
  /** A node has so many refits, and one more for each so many free items, since a branch on one of many does little. */
  mostRefits: 3,
  itemsPerRefit: 15,
  /** The k-th refit goes this/(k + this) of the way, and a child's count starts from this age at the most. */
  stepRule: 1,
  inheritedAge: 2,
  /** A node that has lost this share of its free items, or of a range, is bounded again before it is split. */
  worthRepeating: 0.3,
  /** Errors of the bound, as shares of its shortfall, from which a range is looked at, narrowed and split. */
  worthTracing: 0.05,
  worthNarrowing: 0.1,
  worthSplitting: 0.2,
  /** From this one, a range is split before an item that the capacity splits. */
  worseThanItem: 0.5,
  /** Under SINGLE_DC, the range of the set's size is split until it is this share of its top. */
  narrowSize: 0.3,
  /** How far above a good set's score of expiry the limit is put. */
  scoreMargin: 0.2,
  /** Trials in the search for one price. */
  mostTrials: 30,
};

export const HEURISTICS = {
  /** Room is first priced at this multiple of what it costs to provide, and then ever dearer until all fits. */
  firstPenalty: 2,
  penaltyGrowth: 4,
  penaltySteps: 8,
  /** Moves priced in rounding and in iterated search, for each unit of work on bounds. Wide items get more of the second. */
  roundingShare: 0.3,
  iteratedShare: 0.02,
  /** Both wane once the search has done this many times the work that it had done at its last better plan. */
  patience: 3,
  /** Most searches end before they have earned this many moves, and never start iterated search. */
  leastMoves: 5000,
  /** Iterated search accepts a plan that is worse by this share of the cost about one time in three. */
  temperature: 0.001,
  /** Of the items that would least mind going to the other DC, this many on each side are tried in swaps. */
  swapCandidates: 12,
  /** Between DCs that are both emptier than this, two shifts do all that a swap can. */
  roomy: 0.5,
  /** With many products, a descent ends when a sweep gains less than this share of the cost. */
  leastSweepGain: 2e-5,
};

export const RESTRICTED_SEARCH = {
  /** Of all the work on bounds. */
  share: 0.1,
  /** Most searches end before this much, and never start it. */
  leastWork: 1e7,
  /** The work for one set of DCs. It doubles when all have been tried. */
  firstBudget: 5e6,
  /** A point is sure of a DC that is this close to open or closed. */
  sure: 0.1,
};

export const LP = {
  /** Too few lanes at the start cost many rounds of pricing, but HiGHS cannot be stopped while it sets more up. */
  mostFirstLanes: 50_000,
  mostNewLanes: 10_000,
  /** A cut goes when it has been slack for this many solves. */
  mostIdleSolves: 6,
  mostRounds: 500,
  rootRoundsBetweenPlans: 3,
  /** The loop ends when a few rounds together close less than this share of the gap. */
  tailOff: { rounds: 3, root: 0.02, node: 0.15 },
  /** A crowding cut need not lift the cost by more than this share of the cost to beat. A steeper one scales badly. */
  deepEnough: 0.02,
};

export const THREADS = {
  /** A thread takes about a second to start and warm up, which a shorter search would never earn back. */
  workBeforeStarting: 2e7,
  /** One node in hand and one waiting, since the main thread only looks up between its own. */
  nodesPerThread: 2,
  /** Subproblems are shared out where they last took this much work, which pays for the messages. */
  workToShare: 2e5,
  /** Such subproblems foretell a long search, so for them threads start after this share of the usual work. */
  soonerToShare: 0.15,
};
