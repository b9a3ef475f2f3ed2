/** From files to a checked scenario: all of it, or an error with every problem. */
import type { MatrixRepair } from '../analysis/repair.js';
import { checkScenario } from '../scenario/check.js';
import { overlay, type ScenarioPatch } from '../scenario/edits/overlay.js';
import { InputError, type Problem } from '../scenario/messages/problems.js';
import { isRow, rowKey, type Row } from '../scenario/tables/rows.js';
import { TABLE_NAMES, TABLES } from '../scenario/tables/description.js';
import type { Scenario } from '../scenario/types.js';
import { tidy } from './cells/text.js';
import { Opener, type Contents } from './formats/open.js';
import type { Layer } from './layer.js';
import { layersOf } from './layers.js';
import { lostVariances } from './lost-variances.js';
import { stillMissing } from './missing.js';
import { UNNAMED_FILE, type ImportOptions, type Input } from './options.js';
import type { Previewer } from './preview.js';
import { fileError, Report, type FileWarning } from './report.js';
import { titleOf } from './sheet.js';
import { tableNamed } from './tables/synonyms.js';

export interface Imported {
  scenario: Scenario;
  warnings: FileWarning[];
  repairs: MatrixRepair[];
}

const EMPTY_TABLES = Object.fromEntries(
  TABLE_NAMES.filter((table) => TABLES[table].required).map((table) => [table, []]),
);

/** The first input is a scenario and the others are laid over it. With a base, all are laid over that. */
export async function importFiles(
  inputs: Input[],
  options: ImportOptions = {},
  base?: Scenario,
  previewer?: Previewer,
): Promise<Imported> {
  if (inputs.length === 0) throw fileError({}, 'There is no file to read.');
  const report = new Report();
  const opener = new Opener(options, report);
  const opened: Contents[] = [];
  for (const input of inputs) opened.push(await opener.open(input));
  // Without one of its files, a scenario would show faults that it does not have.
  const isWhole = report.problemCount === 0;
  const layers = layersOf(inputs, opened, { options, report, previewer }, base);
  if (!isWhole) report.throwIfFailed();

  let scenario = base;
  const repairs: MatrixRepair[] = [];
  const replaced = new Set<string>();
  for (const layer of layers) {
    const current = scenario;
    const isIncomplete =
      !current && (layers.length > 1 || layer.isEstimated || options.mayLackTables) && isRow(layer.document);
    let document = isIncomplete ? { ...EMPTY_TABLES, ...(layer.document as Row) } : layer.document;
    if (isRow(document)) {
      document = current
        ? patchOf(document, layer, current, options, replaced)
        : { ...document, name: document.name ?? options.defaultName ?? nameFrom(layer.file) };
    }
    const apply = (given: unknown): Scenario =>
      current
        ? overlay(current, given as ScenarioPatch, options.limits)
        : checkScenario(given, options.limits);
    try {
      if (options.repairMatrices) {
        const { applyWithRepairs } = await import('../analysis/repair.js');
        scenario = applyWithRepairs(document, apply, (repair) => repairs.push(repair));
      } else scenario = apply(document);
      if (current)
        for (const message of lostVariances(current, scenario)) report.warn({ file: layer.file }, message);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) place(problem, layer, options, report);
      break;
    }
  }
  if (layers.length === 0 && report.problemCount === 0)
    report.fail({ file: inputs[0].name }, 'It holds no table of a scenario.');
  report.throwIfFailed();
  if (!base && layers.some(({ isEstimated }) => isEstimated))
    for (const { message, ...rest } of stillMissing(scenario!)) report.warn(rest, message);
  return { scenario: scenario!, warnings: report.warnings, repairs };
}

function nameFrom(file: string): string | null {
  const title = tidy(titleOf({ file }));
  return title === '' || title === UNNAMED_FILE || tableNamed(title) ? null : title;
}

/** A table is replaced by the first layer that holds it. Later ones add to that. */
function patchOf(
  document: Row,
  layer: Layer,
  current: Scenario,
  { replace }: ImportOptions,
  replaced: Set<string>,
): Row {
  const tables = replace ? TABLE_NAMES.filter((table) => table in document && !replaced.has(table)) : [];
  for (const table of tables) replaced.add(table);
  const patch = tables.length > 0 ? { ...document, replace: tables } : document;
  if (layer.absent.length === 0) return patch;
  const present = new Set(current.demand.map((row) => rowKey('demand', row)));
  return { ...patch, remove: { demand: layer.absent.filter((row) => present.has(rowKey('demand', row))) } };
}

function place(problem: Problem, layer: Layer, options: ImportOptions, report: Report): void {
  const at = layer.locate(problem.path);
  const isRepairable = !options.repairMatrices && problem.indefinite;
  const offer = isRepairable ? ' The option "repair-matrices" takes the nearest valid matrix.' : '';
  if (at) report.add({ ...problem, message: problem.message + offer, ...at });
}
