/** Turns the sheets of all inputs into rows. Products go first, since other sheets are recognised by their codes. */
import { quote } from '../../scenario/messages/problems.js';
import { TABLES } from '../../scenario/tables/description.js';
import { simplify } from '../cells/text.js';
import { historyIn, readHistoryAsDemand } from '../history/in-import.js';
import type { HistorySheet } from '../history/read-history.js';
import { findHistoryShape, type HistoryShape, NOT_A_HISTORY } from '../history/shape.js';
import type { SheetPreview } from '../preview.js';
import { locate, titleOf, type Sheet } from '../sheet.js';
import { readFreight } from './freight.js';
import { LAYOUTS, type LayoutName } from './layouts.js';
import { readList } from './list.js';
import { readMatrix } from './matrix.js';
import { isDefining, learnFrom, type Part, type Reading } from './reading.js';
import { recognise, type Recognition, type Shape } from './recognise.js';
import { readNamedRows, readSettingsRow } from './settings.js';
import { sheetChoices } from './sheet-choices.js';
import { settle } from './start-reading.js';
import { tableNamed } from './synonyms.js';
import { readWideDemand } from './wide-demand.js';

/** The template's sheet of explanations. */
export const GUIDE_SHEET = 'guide';

const NAME_IT = 'Name it after its table, or use the option "table" or "map".';

/** Takes the sheets of each input, and gives the parts of each. */
export function readSheets(inputs: Sheet[][], isDemandGiven: boolean, reading: Reading): Part[][] {
  const { options, report } = reading;
  const stated = options.table === undefined ? undefined : tableNamed(options.table);
  if (options.table !== undefined && !stated) {
    report.fail(
      {},
      `There is no table ${quote(options.table)}. The tables are ${Object.keys(LAYOUTS).join(', ')}.`,
    );
  }
  const lone = inputs.filter((sheets) => sheets.length === 1).flat();
  const choices = sheetChoices(options.sheet ?? [], inputs.flat(), report);
  reading.previewer?.noteOrder(inputs.flat());
  const finishers = new Map<Sheet, () => Part[]>();
  const histories: (HistorySheet & { siblings: Sheet[] })[] = [];
  let hasDemand = isDemandGiven;
  const takeAsHistory = (sheet: Sheet, shape: HistoryShape | undefined, siblings: Sheet[]): void => {
    const layout = shape?.across ? 'matrix' : 'list';
    reading.previewer?.noteSheet(sheet, { table: 'history', layout, headerIndex: shape?.header.rowIndex });
    if (shape) histories.push({ sheet, shape, siblings });
    else report.fail(locate(sheet), NOT_A_HISTORY);
    finishers.set(sheet, () => []);
  };
  const skip = (sheet: Sheet): void => {
    reading.previewer?.noteSheet(sheet, { table: null, layout: 'list' });
    finishers.set(sheet, () => []);
  };
  const stages: ((table?: LayoutName) => boolean)[] = [
    (table) => table === 'products',
    (table) => table !== undefined && isDefining(table),
    () => true,
  ];
  for (const isDue of stages) {
    for (const siblings of inputs) {
      for (const sheet of siblings) {
        if (finishers.has(sheet) || (siblings.length > 1 && simplify(titleOf(sheet)) === GUIDE_SHEET))
          continue;
        const choice = choices.get(sheet);
        if (choice === null || choice === 'history') {
          if (choice) takeAsHistory(sheet, findHistoryShape(sheet, reading.map), [sheet]);
          else skip(sheet);
          continue;
        }
        // Among several lone files, the option speaks only for those whose names say nothing.
        const applies = lone.includes(sheet) && (lone.length === 1 || !tableNamed(titleOf(sheet)));
        const named = choice ?? (applies ? stated : undefined) ?? tableNamed(titleOf(sheet));
        if (named && !isDue(named)) continue;
        const found = recognise(sheet, named, reading);
        if (!isDue(found.shape?.table ?? found.named)) continue;
        const shape = choice ? undefined : historyIn(sheet, found, reading);
        if (shape) takeAsHistory(sheet, shape, siblings);
        else {
          hasDemand ||= found.shape?.table === 'demand';
          finishers.set(sheet, readSheet(sheet, choice ? [sheet] : siblings, found, reading));
        }
      }
    }
  }
  // Sales that stand among a scenario's other tables are what its demand was worked out from.
  const wanted = histories.filter(({ sheet, siblings }) => {
    const isAside =
      hasDemand && siblings.some((other) => !histories.some((history) => history.sheet === other));
    if (!isAside) return true;
    report.warn(locate(sheet), 'Skipped: it is a history of sales, and the demand is given.');
    skip(sheet);
    return false;
  });
  if (wanted.length > 0) finishers.set(wanted[wanted.length - 1].sheet, readHistoryAsDemand(wanted, reading));
  settle(reading);
  return inputs.map((sheets) => sheets.flatMap((sheet) => finishers.get(sheet)?.() ?? []));
}

function readSheet(sheet: Sheet, siblings: Sheet[], found: Recognition, reading: Reading): () => Part[] {
  const { named, shape, doubt } = found;
  const { report } = reading;
  const at = locate(sheet);
  const skipped = siblings.length > 1 && reasonToSkip(sheet, siblings, found);
  const table = skipped ? null : (shape?.table ?? named ?? null);
  reading.previewer?.noteSheet(sheet, {
    table,
    ...(shape && !skipped ? outlineOf(shape) : { layout: 'list' }),
  });
  if (skipped) {
    report.warn(at, `Skipped: ${skipped}.`);
    return () => [];
  }
  if (!shape) {
    const fields = named && Object.keys(LAYOUTS[named].fields).join(', ');
    const noHeader = `No header was found for the ${named} table, whose columns are ${fields}. The option "map" can name them.`;
    report.fail(at, named ? noHeader : `Cannot tell which table this is: ${doubt}. ${NAME_IT}`);
    return () => (named ? [{ table: named, sheet, rows: [], failed: true, locate: () => at }] : []);
  }
  if (doubt) report.warn(at, `Read as ${shape.table}, though ${doubt}. ${NAME_IT}`);
  if (shape.kind === 'square') return readMatrix(sheet, shape.square, reading);
  if (shape.kind === 'grid') {
    const parts = readFreight(sheet, shape.grid, reading);
    return () => parts;
  }

  const part = readShape(sheet, shape, reading);
  learnFrom(reading, { [part.table]: part.rows });
  const isNeeded = siblings.length === 1 || (part.table !== 'pairs' && TABLES[part.table].required);
  if (isNeeded && part.rows.length === 0 && !part.failed) report.warn(at, 'The table has no rows.');
  return () => [part];
}

function outlineOf(shape: Shape): Pick<SheetPreview, 'layout'> & { headerIndex?: number } {
  if (shape.kind === 'named rows') return { layout: shape.kind };
  if (shape.kind === 'square') return { layout: 'matrix', headerIndex: shape.square.headerIndex };
  if (shape.kind === 'grid') return { layout: 'matrix', headerIndex: shape.grid.headerIndex };
  return { layout: shape.kind === 'list' ? 'list' : 'matrix', headerIndex: shape.header.rowIndex };
}

function readShape(sheet: Sheet, shape: Exclude<Shape, { kind: 'square' | 'grid' }>, reading: Reading): Part {
  if (shape.kind === 'wide') return readWideDemand(sheet, shape.header, reading);
  if (shape.kind === 'named rows') return readNamedRows(sheet, shape.named, reading);
  if (shape.table === 'settings') return readSettingsRow(sheet, shape.header, reading);
  return readList(sheet, LAYOUTS[shape.table], shape.header, reading);
}

/** Workbooks and folders hold notes and scratch work beside their tables. */
function reasonToSkip(
  sheet: Sheet,
  siblings: Sheet[],
  { named, hinted, shape, doubt }: Recognition,
): string | undefined {
  if (sheet.hidden && !tableNamed(titleOf(sheet))) return 'the sheet is hidden';
  if (named) return undefined;
  if (!shape) return doubt;
  const rival = siblings.find((other) => tableNamed(titleOf(other)) === shape.table);
  const yields = rival && !hinted && shape.kind !== 'square' && shape.kind !== 'grid';
  return yields ? `it looks like ${shape.table}, which is read from ${quote(titleOf(rival))}` : undefined;
}
