/** A mistake in a caller's input. `path` leads to it, as in ['demand', '3', 'mean']; rows count from 0. */
export interface Problem {
  code: 'INVALID' | 'NOT_FOUND' | 'CONFLICT' | 'LIMIT_EXCEEDED';
  message: string;
  path: string[];
}

/** Carries every problem found, so that the caller can mend them all at once. */
export class InputError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
    this.name = 'InputError';
  }
}

export function describeProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}
