import type { RevisionRef } from '../api/network.js';

const FORMATS = { xlsx: 'Workbook (.xlsx)', zip: 'CSV files (.zip)', json: 'JSON', lp: 'Conic model (.lp)' };

export function scenarioFiles({ id, revision }: RevisionRef): [label: string, path: string][] {
  return Object.entries(FORMATS).map(([format, label]) => [
    label,
    `scenarios/${id}.${format}?revision=${revision}`,
  ]);
}
