/** `npx larder` or `npm start`, unless the script puts the command in the background. */
const OUR_NPM_SCRIPT = /^(node bin\/larder\.js|['"]?larder['"]?)( [^&]*)?$/;
const PARENT_CHECK_MS = 250;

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
  if (OUR_NPM_SCRIPT.test(process.env.npm_lifecycle_script ?? '')) whenOrphaned(stop);
  return controller.signal;
}

/** npm hands a SIGTERM to the shell in which it runs a command, and some shells die without passing it on. */
function whenOrphaned(stop: () => void): void {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    stop();
  }, PARENT_CHECK_MS).unref();
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) =>
    signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve(), { once: true }),
  );
}
