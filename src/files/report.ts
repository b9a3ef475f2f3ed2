import { describeProblem, InputError, type Problem } from '../scenario/messages/problems.js';

/** Where something stands, as its owner sees it: rows count from 1, and a column goes by its header. */
export interface Location {
  file?: string;
  sheet?: string;
  row?: number;
  column?: string;
}

export type FileProblem = Problem & Location;
export type FileWarning = Location & {
  message: string;
  /** Only on the kinds that a client may want to show in a way of its own. */
  code?: 'UNKNOWN_COLUMN' | 'MISSING_FIGURE';
};

/** A wrong column makes one problem in every row. Nobody reads further than this. */
const MAX_LISTED = 1000;

export function describeLocation({ file, sheet, row, column }: Location): string {
  const parts = [file, sheet && `sheet ${sheet}`, row && `row ${row}`, column && `column ${column}`];
  return parts.filter(Boolean).join(', ');
}

export function describeWarning(warning: Location & { message: string }): string {
  return [describeLocation(warning), warning.message].filter(Boolean).join(': ');
}

function describeFileProblem(problem: FileProblem): string {
  const placed = problem.row !== undefined || problem.sheet !== undefined;
  return describeWarning({ ...problem, message: placed ? problem.message : describeProblem(problem) });
}

/** Bad input in files. The warnings come along, since a skipped column often explains an error. */
export class FileError extends InputError {
  constructor(
    override readonly problems: FileProblem[],
    readonly warnings: FileWarning[] = [],
  ) {
    super(problems);
    this.message = problems.map(describeFileProblem).join('\n');
  }
}

export function fileError(at: Location, message: string, code: Problem['code'] = 'INVALID'): FileError {
  return new FileError([{ code, message, path: [], ...at }]);
}

/** Collects what is wrong or doubtful, so that reading can go on and report everything at once. */
export class Report {
  readonly warnings: FileWarning[] = [];
  private readonly problems: FileProblem[] = [];
  problemCount = 0;

  add(problem: FileProblem): void {
    if (this.problemCount++ < MAX_LISTED) this.problems.push(problem);
  }

  fail(at: Location, message: string, path: string[] = []): void {
    this.add({ code: 'INVALID', message, path, ...at });
  }

  warn(at: Omit<FileWarning, 'message'>, message: string): void {
    if (this.warnings.length < MAX_LISTED) this.warnings.push({ ...at, message });
  }

  /** Takes over the problems of a step that gave up. Any other error is a fault, and is thrown on. */
  absorb(error: unknown): void {
    if (!(error instanceof FileError)) throw error;
    for (const problem of error.problems) this.add(problem);
  }

  throwIfFailed(): void {
    if (this.problemCount === 0) return;
    const problems = inReadingOrder(this.problems);
    const unlisted = this.problemCount - problems.length;
    if (unlisted > 0) {
      problems.push({ code: 'INVALID', message: `${unlisted} more problems are not listed.`, path: [] });
    }
    throw new FileError(problems, this.warnings);
  }
}

function inReadingOrder(problems: FileProblem[]): FileProblem[] {
  const sheetOf = ({ file, sheet }: Location): string => describeLocation({ file, sheet });
  const sheets = [...new Set(problems.map(sheetOf))];
  return problems.toSorted(
    (a, b) => sheets.indexOf(sheetOf(a)) - sheets.indexOf(sheetOf(b)) || (a.row ?? 0) - (b.row ?? 0),
  );
}
