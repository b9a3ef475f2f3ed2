/** Every function that a thread may run. Each is loaded on first use, so that a thread starts quickly. */
export const TASKS = {
  // Requests
  fingerprintOf: async () => (await import('./fingerprint.js')).fingerprintOf,
  parseJson: async () => (await import('./large-body.js')).parseJson,
  splitBody: async () => (await import('./large-body.js')).splitBody,
  valueAt: async () => (await import('./large-body.js')).valueAt,
  parseText:
    async () =>
    (text: string): unknown =>
      JSON.parse(text),

  // Scenarios
  checkScenario: async () => (await import('../scenario/check.js')).checkScenario,
  overlay: async () => (await import('../scenario/edits/overlay.js')).overlay,
  applyChanges: async () => (await import('../scenario/changes/apply.js')).applyChanges,
  branchOf: async () => (await import('../scenario/changes/apply.js')).branchOf,
  diffOverview: async () => (await import('../scenario/edits/diff-view.js')).diffOverview,
  diffPage: async () => (await import('../scenario/edits/diff-view.js')).diffPage,
  decodeScenario: async () => (await import('../store/scenarios/codec.js')).decodeScenario,
  encodeRevision: async () => (await import('../store/scenarios/codec.js')).encodeRevision,
  changedRows: async () => (await import('./changed-rows.js')).changedRows,

  // Solving
  solve: async () => (await import('./solver.js')).solve,
  stressRun: async () => (await import('./solver.js')).stressRun,
  hooksOver: async () => (await import('./hooks.js')).hooksOver,
  loadSolver: async () => async (): Promise<void> => void (await import('./solver.js')),

  // Analyses
  storedBaseline: async () => (await import('../analysis/baseline.js')).storedBaseline,
  storedIndicators: async () => (await import('../analysis/indicators.js')).storedIndicators,
  comparePlans: async () => (await import('../analysis/compare.js')).comparePlans,
  costPlan: async () => (await import('../analysis/cost-plan.js')).costPlan,
  covarianceMatrix: async () => (await import('../analysis/covariance-matrix.js')).covarianceMatrix,
  diagnose: async () => (await import('../analysis/diagnose.js')).diagnose,
  locationOnlyPlan: async () => (await import('../analysis/location-only.js')).locationOnlyPlan,
  missingFigures: async () => (await import('../analysis/missing-figures.js')).missingFigures,
  nearestCovariance: async () => (await import('../analysis/nearest-matrix.js')).nearestCovariance,
  simulate: async () => (await import('../analysis/simulate.js')).simulate,
  checkPoints: async () => (await import('../analysis/study.js')).checkPoints,

  // Decisions
  alternativesOfRun: async () => (await import('../analysis/decisions/alternatives.js')).alternativesOfRun,
  checkFutures: async () => (await import('../analysis/decisions/futures.js')).checkFutures,
  readyFutures: async () => (await import('../analysis/decisions/ready-futures.js')).readyFutures,
  stress: async () => (await import('../analysis/decisions/stress.js')).stress,
  checkSuggestion: async () => (await import('../analysis/suggestion/check.js')).checkSuggestion,
  suggestDcs: async () => (await import('../files/places/suggest-dcs.js')).suggestDcs,

  // Files
  readUpload: async () => (await import('../files/upload.js')).readUpload,
  saveLp: async () => (await import('../files/export/download.js')).saveLp,
  writeAlternatives: async () => (await import('../files/export/decisions.js')).writeAlternatives,
  writeCandidates: async () => (await import('../files/export/decisions.js')).writeCandidates,
  writeStress: async () => (await import('../files/export/decisions.js')).writeStress,
  writeComparison: async () => (await import('../files/export/download.js')).writeComparison,
  writeStoredReport: async () => (await import('../files/export/report.js')).writeStoredReport,
  writeStoredPlan: async () => (await import('../files/export/download.js')).writeStoredPlan,
  writeScenario: async () => (await import('../files/export/download.js')).writeScenario,
  writeStudy: async () => (await import('../files/export/download.js')).writeStudy,
  writeTemplate: async () => (await import('../files/export/download.js')).writeTemplate,
};
