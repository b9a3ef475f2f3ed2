/** Turns the sheets of all inputs into rows. Products go first, since other sheets are recognised by their codes. */
import { quote } from '../../scenario/messages/problems.js';
import { TABLES } from '../../scenario/tables/description.js';
import { simplify } from '../cells/text.js';
import { historyIn, readHistoryAsDemand } from '../history/in-import.js';
import type { HistorySheet } from '../history/read-history.js';
import { locate, titleOf, type Sheet } from '../sheet.js';
import { readFreight } from './freight.js';
import { LAYOUTS, type LayoutName } from './layouts.js';
import { readList } from './list.js';
import { readMatrix } from './matrix.js';
import { isDefining, learnFrom, type Part, type Reading } from './reading.js';
import { recognise, type Recognition, type Shape } from './recognise.js';
import { readNamedRows, readSettingsRow } from './settings.js';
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
  const finishers = new Map<Sheet, () => Part[]>();
  const histories: (HistorySheet & { siblings: Sheet[] })[] = [];
  let hasDemand = isDemandGiven;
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
        // Among several lone files, the option speaks only for those whose names say nothing.
        const applies = lone.includes(sheet) && (lone.length === 1 || !tableNamed(titleOf(sheet)));
        const named = (applies ? stated : undefined) ?? tableNamed(titleOf(sheet));
        if (named && !isDue(named)) continue;
        const found = recognise(sheet, named, reading);
        if (!isDue(found.shape?.table ?? found.named)) continue;
        const shape = historyIn(sheet, found, reading);
        if (shape) histories.push({ sheet, shape, siblings });
        else hasDemand ||= found.shape?.table === 'demand';
        finishers.set(sheet, shape ? () => [] : readSheet(sheet, siblings, found, reading));
      }
    }
  }
  // Sales that stand among a scenario's other tables are what its demand was worked out from.
  const wanted = histories.filter(({ sheet, siblings }) => {
    const isAside =
      hasDemand && siblings.some((other) => !histories.some((history) => history.sheet === other));
    if (isAside) report.warn(locate(sheet), 'Skipped: it is a history of sales, and the demand is given.');
    return !isAside;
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
