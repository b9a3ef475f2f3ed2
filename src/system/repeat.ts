/**
 * Runs `work` again and again with a pause between, so never twice at once. An error is reported and the
 * next round goes ahead. The function returned stops it, and waits for a round that is under way.
 */
export function repeat(
  pauseMs: number,
  onError: ((error: unknown) => void) | undefined,
  work: () => Promise<unknown>,
): () => Promise<void> {
  let stopped = false;
  let round: Promise<unknown> = Promise.resolve();
  const timer = setTimeout(() => {
    round = work()
      .catch((error: unknown) => onError?.(error))
      .then(() => stopped || timer.refresh());
  }, pauseMs);
  return async () => {
    stopped = true;
    clearTimeout(timer);
    await round;
  };
}
