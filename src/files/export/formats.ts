/** Each format goes by its file extension. */
export const TABLE_FORMATS = ['xlsx', 'zip', 'csv'] as const;
export const SCENARIO_FORMATS = ['json', ...TABLE_FORMATS, 'lp'] as const;
export const PLAN_FORMATS = ['json', 'geojson', 'html', ...TABLE_FORMATS] as const;
export const RESULT_FORMATS = ['json', ...TABLE_FORMATS] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type ScenarioFormat = (typeof SCENARIO_FORMATS)[number];
export type ResultFormat = (typeof RESULT_FORMATS)[number];
export type PlanFormat = (typeof PLAN_FORMATS)[number];
