/** The tabs that GraphiQL opens with. Run in order, they go from nothing to a plan, a what-if and a study. */

const DOCUMENT = {
  formatVersion: 1,
  name: 'Yoghurt for the north',
  products: [{ code: 'yoghurt', holdingCost: 6, orderCost: 40, leadTimeDays: 2, costPerUnitDistance: 0.003 }],
  dcs: [
    { code: 'LDS', name: 'Leeds', latitude: 53.8, longitude: -1.55, fixedCost: 70000 },
    { code: 'NCL', name: 'Newcastle', latitude: 54.98, longitude: -1.62, fixedCost: 55000 },
  ],
  retailers: [
    { code: '007', name: 'York', latitude: 53.96, longitude: -1.08 },
    { code: '012', name: 'Durham', latitude: 54.78, longitude: -1.58 },
  ],
  demand: [
    { retailer: '007', product: 'yoghurt', mean: 310, stdDev: 60 },
    { retailer: '012', product: 'yoghurt', mean: 520, stdDev: 140 },
  ],
};

function tab(query: string, variables?: object): { query: string; variables: string } {
  return { query: `${query.trim()}\n`, variables: variables ? JSON.stringify(variables, null, 2) : '' };
}

export const EXAMPLE_TABS = [
  tab(`
# Each tab holds an example. Press Ctrl-Enter to run it.
query Scenarios {
  scenarios(first: 20, newestFirst: true) {
    nodes {
      id
      name
      revision
      runs(first: 1) {
        nodes { id status outcome costs { total } }
      }
    }
  }
}`),
  tab(
    `
# The document is in the Variables pane below.
mutation Import($document: JSON!) {
  importScenario(input: { document: $document }) {
    scenario { id name }
    errors { path message }
  }
}`,
    { document: DOCUMENT },
  ),
  tab(
    `
# Put a scenario's id in the Variables pane.
mutation Solve($scenarioId: ID!) {
  startRun(input: { scenarioId: $scenarioId, options: { timeLimitSeconds: 60 } }) {
    run { id status }
    errors { path message }
  }
}`,
    { scenarioId: '' },
  ),
  tab(
    `
# Put a run's id in the Variables pane. Stored events come first, then live ones.
subscription Watch($runId: ID!) {
  runEvents(runId: $runId) {
    sequence
    status
    progress { incumbent bound gap nodes seconds }
  }
}`,
    { runId: '' },
  ),
  tab(
    `
# Put a run's id in the Variables pane.
query Plan($runId: ID!) {
  run(id: $runId) {
    outcome
    plan {
      costs { total fixed transport spoilage ordering cycleStock safetyStock }
      openDcs {
        dc { code name }
        policies { product { code } orderQuantity reorderPoint safetyStock }
      }
      assignments(first: 20) {
        nodes { retailer { code } product { code } dc { code } }
      }
    }
  }
}`,
    { runId: '' },
  ),
  tab(
    `
# Put a scenario's id in the Variables pane.
mutation Branch($scenarioId: ID!) {
  branchScenario(
    input: {
      id: $scenarioId
      name: "Demand up by a fifth"
      changes: [{ parameter: { table: DEMAND, field: "volume" }, operation: MULTIPLY, value: 1.2 }]
    }
  ) {
    scenario { id name }
    errors { path message }
  }
}`,
    { scenarioId: '' },
  ),
  tab(
    `
# Put a scenario's id in the Variables pane.
mutation Sweep($scenarioId: ID!) {
  startStudy(
    input: {
      scenarioId: $scenarioId
      axes: [{ parameter: { table: DCS, field: "fixedCost" }, operation: MULTIPLY, values: [0.5, 1, 2] }]
    }
  ) {
    study { id pointCount }
    errors { path message }
  }
}`,
    { scenarioId: '' },
  ),
];
