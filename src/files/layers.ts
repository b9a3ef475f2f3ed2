import { isRow } from '../scenario/tables/rows.js';
import type { Scenario } from '../scenario/types.js';
import type { Contents } from './formats/open.js';
import { HISTORY } from './history/shape.js';
import { layerOfDocument, layerOfParts, type Layer } from './layer.js';
import type { Input } from './options.js';
import { checkPositions } from './places/plausibility.js';
import { placeByAddress } from './places/place.js';
import { LAYOUTS } from './tables/layouts.js';
import { readSheets } from './tables/read-sheets.js';
import type { Part, Reading } from './tables/reading.js';
import { startReading } from './tables/start-reading.js';

/** Reads what the inputs were opened into, and gives the layers in the order in which they apply. */
export function layersOf(
  inputs: Input[],
  opened: Contents[],
  { options, report, previewer }: Pick<Reading, 'options' | 'report' | 'previewer'>,
  base: Scenario | undefined,
): Layer[] {
  const documents = opened.map((contents) =>
    contents.documents.map(({ file, document }) => layerOfDocument(file, document, options.table)),
  );
  const given = [base, ...documents.flat().map((layer) => layer.document)];
  const reading = startReading(options, [...Object.values(LAYOUTS), HISTORY], given, report);
  const parts = readSheets(
    opened.map(({ sheets }) => sheets),
    given.some((document) => isRow(document) && Array.isArray(document.demand) && document.demand.length > 0),
    { ...reading, previewer },
  );
  placeByAddress(parts.flat(), given, report);
  checkPositions(parts.flat(), given, report);

  // Lone tables that follow each other form one layer, so that their order does not matter.
  const steps: (Layer | { file: string; parts: Part[] })[] = [];
  let run: { file: string; parts: Part[] }[] = [];
  inputs.forEach(({ name: file }, index) => {
    const isLone = opened[index].sheets.length === 1 && documents[index].length === 0;
    if (!isLone) run = [];
    steps.push(...documents[index]);
    if (parts[index].length === 0) return;
    const isOverlay = base !== undefined || steps.length > run.length;
    const open = run.find(
      (step) => !parts[index].some((part) => step.parts.some((other) => overlaps(part, other, isOverlay))),
    );
    if (open) return void open.parts.push(...parts[index]);
    const step = { file, parts: parts[index] };
    steps.push(step);
    if (isLone) run.push(step);
  });
  return steps.map((step) =>
    'parts' in step
      ? layerOfParts(step.file, step.parts, (at, field) =>
          report.fail(at, `${field} is given twice, with two values.`),
        )
      : step,
  );
}

/** Whether a later part must be laid over an earlier one, and cannot stand beside it. */
function overlaps(later: Part, earlier: Part, isOverlay: boolean): boolean {
  const hasMatrix = (part: Part): boolean => part.rows[0]?.covariance !== undefined;
  if (later.table === earlier.table) return true;
  // Over a scenario, a later stdDev rescales the matrix. Among the tables of a new one, the matrix holds.
  if (isOverlay && hasMatrix(earlier) && later.rows.some(({ stdDev }) => typeof stdDev === 'number'))
    return true;
  return hasMatrix(earlier) ? later.table === 'pairs' : hasMatrix(later) && earlier.table === 'pairs';
}
