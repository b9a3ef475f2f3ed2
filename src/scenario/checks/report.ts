import { invalid, type Problem } from '../problems.js';
import { describeRow } from '../rows.js';
import type { TableName } from '../types.js';

export type Path = (string | number)[];
/** Records a problem at a path inside one row. */
export type Complain = (path: Path, message: string) => void;

/** Gathers problems, and remembers where in the document each row that was read came from. */
export class Report {
  readonly problems: Problem[] = [];
  private readonly rows = new Map<TableName, (object | undefined)[]>();
  private readonly indexes = new Map<TableName, Map<object | undefined, number>>();

  add(path: Path, message: string): void {
    this.problems.push(invalid(path, message));
  }

  addAt(table: TableName, index: number, row: object, path: Path, message: string): void {
    const start = table === 'settings' ? [table] : [table, index];
    this.add([...start, ...path], `In ${describeRow(table, row)}: ${message}`);
  }

  /** `rows` has a hole for each row that could not be read. */
  remember(table: TableName, rows: (object | undefined)[]): void {
    this.rows.set(table, rows);
  }

  about(table: TableName, row: object): Complain {
    return (path, message) => this.addAt(table, this.indexOf(table, row), row, path, message);
  }

  private indexOf(table: TableName, row: object): number {
    // Built on the first problem, so that a sound document pays nothing for it.
    if (!this.indexes.has(table)) {
      this.indexes.set(table, new Map(this.rows.get(table)?.map((each, index) => [each, index])));
    }
    return this.indexes.get(table)?.get(row) ?? 0;
  }
}
