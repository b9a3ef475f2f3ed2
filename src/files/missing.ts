/** What a scenario that was made from lists and sales still lacks, before its answer means anything. */
import { missingFigures } from '../analysis/missing-figures.js';
import type { Scenario } from '../scenario/types.js';
import { listCodes } from '../scenario/messages/wording.js';
import type { FileWarning } from './report.js';

function lacking(what: string, rows: { code: string }[], effect: string): FileWarning[] {
  const codes = rows.map(({ code }) => code);
  return codes.length > 0 ? [{ message: `Still missing: ${what} for ${listCodes(codes)}. ${effect}` }] : [];
}

export function stillMissing(scenario: Scenario): FileWarning[] {
  const { products, dcs, retailers, demand, lanes } = scenario;
  const measured = new Set(
    lanes.flatMap((lane) => ((lane.unitCost ?? lane.distance) === undefined ? [] : [lane.dc, lane.retailer])),
  );
  const sold = new Set(demand.map(({ product }) => product));
  const selling = new Set(demand.map(({ retailer }) => retailer));
  return [
    ...(dcs.length === 0 ? [{ message: 'Still missing: a list of the DCs that could be used.' }] : []),
    ...lacking(
      'a town or coordinates',
      [...dcs, ...retailers].filter(({ code, latitude }) => latitude === undefined && !measured.has(code)),
      'Without them, there are no distances.',
    ),
    ...missingFigures(scenario).map(({ meaning, field, codes, effect }): FileWarning => ({
      code: 'MISSING_FIGURE',
      message: `Still missing: ${meaning} (${field}) for ${listCodes(codes)}. ${effect}`,
    })),
    ...lacking(
      'sales in the history',
      retailers.filter(({ code }) => !selling.has(code)),
      'Without them, a store is not served.',
    ),
    ...lacking(
      'sales in the history',
      products.filter(({ code }) => !sold.has(code)),
      'Without them, a product is not stocked.',
    ),
  ];
}
