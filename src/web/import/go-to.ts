/** The way from a message to the control that corrects it. */
import type { SheetPreview } from '../../files/preview.js';
import type { Location } from '../../files/report.js';
import { optionsNamedIn, READING_CONTROLS, SHEET_CONTROLS } from './controls.js';

export interface Target {
  id: string;
  label: string;
}

export const optionId = (name: string): string => `import-${name}`;
export const tableId = (sheet: number): string => `import-sheet-${sheet}`;
export const columnId = (sheet: number, letter: string): string => `${tableId(sheet)}-${letter}`;
export const CELLS_LETTER = 'cells';

export function targetOf(remark: Location & { message: string }, sheets: SheetPreview[]): Target | undefined {
  const options = optionsNamedIn(remark.message);
  const index = sheets.findIndex(({ file, sheet }) => file === remark.file && sheet === remark.sheet);
  const [option] = options;
  if (option in READING_CONTROLS) return { id: optionId(option), label: READING_CONTROLS[option].label };
  if (index < 0 || option === undefined) return undefined;
  const { table, layout, columns } = sheets[index];
  if (option === 'table' || table === null) return { id: tableId(index), label: SHEET_CONTROLS.table };
  const column =
    columns.find(({ header }) => header === remark.column) ??
    columns.find(({ isSkipped, header }) => isSkipped && header) ??
    columns[0];
  const letter = layout === 'matrix' && /cells=/.test(remark.message) ? CELLS_LETTER : column?.letter;
  return { id: letter ? columnId(index, letter) : tableId(index), label: SHEET_CONTROLS.map };
}

export function goTo(id: string): void {
  const control = document.getElementById(id);
  control?.closest('details')?.setAttribute('open', '');
  control?.scrollIntoView({ block: 'center' });
  control?.focus({ preventScroll: true, focusVisible: true } as FocusOptions);
}
