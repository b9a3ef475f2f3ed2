/**
 * A signal that is aborted by SIGTERM, SIGINT or SIGHUP, or when the parent that forked this process is gone.
 * If stopping then takes too long, the process exits all the same.
 */
export function shutdownSignal(longestSeconds: number): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    controller.abort();
    setTimeout(() => {
      process.stderr.write(`Could not stop cleanly within ${longestSeconds} s.\n`);
      process.exit(1);
    }, longestSeconds * 1000).unref();
  };
  for (const event of ['SIGTERM', 'SIGINT', 'SIGHUP', 'disconnect']) process.on(event, stop);
  if (process.connected === false && process.send) stop();
  return controller.signal;
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve(), { once: true }),
  );
}
