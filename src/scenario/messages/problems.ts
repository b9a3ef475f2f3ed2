/** A mistake in a caller's input. `path` leads to it, as in ['demand', '3', 'mean']; rows count from 0. */
export interface Problem {
  code: 'INVALID' | 'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED';
  message: string;
  path: string[];
  /** The fault is a matrix that is not positive semidefinite, for which a nearest valid one can be found. */
  indefinite?: true;
}

/** Carries every problem found, so that the caller can correct them all at once. */
export class InputError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'InputError';
  }
}

export function describeProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}

export function invalid(path: (string | number)[], message: string): Problem {
  return { code: 'INVALID', message, path: path.map(String) };
}

export function refuseIfAny(problems: Problem[]): void {
  if (problems.length > 0) throw new InputError(problems);
}

const LONGEST_QUOTE = 60;

/** Any input as a short piece of a message. Control characters are escaped, so that it can be stored and printed. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  return String(value);
}

/** The problems that the action throws, if any. */
export function attempt(action: () => unknown): Problem[] {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

/** The same problems, seen from further out. */
export function within(start: (string | number)[], problems: Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, path: [...start.map(String), ...problem.path] }));
}
