import { invalid, type Problem } from '../messages/problems.js';
import { describeRow } from '../tables/rows.js';
import type { TableName } from '../types.js';

export type Path = (string | number)[];
/** Records a problem at a path inside one row. */
export type Complain = (path: Path, message: string, marks?: Pick<Problem, 'indefinite'>) => void;

/** Gathers problems, and remembers where in the document each row that was read came from. */
export class Report {
  readonly problems: Problem[] = [];
  private readonly rows = new Map<TableName, (object | undefined)[]>();
  private readonly indexes = new Map<TableName, Map<object | undefined, number>>();

  add(path: Path, message: string): void {
    this.problems.push(invalid(path, message));
  }

  /** `rows` has a hole for each row that could not be read. */
  remember(table: TableName, rows: (object | undefined)[]): void {
    this.rows.set(table, rows);
  }

  about(table: TableName, row: object, index?: number): Complain {
    return (path, message, marks) => {
      const start = table === 'settings' ? [table] : [table, index ?? this.indexOf(table, row)];
      this.problems.push({
        ...invalid([...start, ...path], `In ${describeRow(table, row)}: ${message}`),
        ...marks,
      });
    };
  }

  private indexOf(table: TableName, row: object): number {
    // Built on the first problem, so that a sound document pays nothing for it.
    if (!this.indexes.has(table)) {
      this.indexes.set(table, new Map(this.rows.get(table)?.map((each, index) => [each, index])));
    }
    return this.indexes.get(table)?.get(row) ?? 0;
  }
}
