/** A fault in the program's surroundings that the operator can fix. It is shown without a stack trace. */
export class SetupError extends Error {
  override name = 'SetupError';
}

export function messageOf(error: unknown): string {
  // A failed connection to a name with several addresses has no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The code of a system or Postgres error, such as ENOENT. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | null)?.code;
}
