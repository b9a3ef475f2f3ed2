/** A sheet's table once its surroundings are read: the rows of data, and a reader for each column. */
import type { Sheet } from '../sheet.js';
import { surroundingsOf, type MeasuredColumn } from '../units/surroundings.js';
import { bodyOf, type BodyRules } from './body.js';
import { fieldReader, type FieldContext, type ReadField } from './fields.js';
import type { Column, Header } from './header.js';
import type { Layout } from './layouts.js';

export interface OpenTable {
  body: number[];
  /** In the order in which they were given. */
  columns: (MeasuredColumn & { read: ReadField })[];
  /** With every column that is accounted for. */
  header: Header;
}

export function openTable(
  sheet: Sheet,
  header: Header,
  chosen: Column[],
  layout: Layout,
  rules: BodyRules,
  context: FieldContext,
): OpenTable {
  const around = surroundingsOf(sheet, header, chosen, layout, context.report);
  const noteRows = [...around.noteRows, ...(rules.noteRows ?? [])];
  return {
    body: bodyOf(sheet, header.rowIndex, { ...rules, noteRows }, context.report),
    columns: around.columns.map((column) => ({
      ...column,
      read: fieldReader(sheet, column, layout.fields[column.field], context),
    })),
    header: { ...around.header, columns: [...header.columns, ...chosen] },
  };
}
