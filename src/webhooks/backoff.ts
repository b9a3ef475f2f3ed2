const MINUTE = 60;
const HOUR = 3600;
const WAITS = [5, 30, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 10 * HOUR, 20 * HOUR, 24 * HOUR];
/** Deliveries that failed together should not all come back together. */
const JITTER = 0.1;

/** Seconds until the next attempt, or null where it is time to give up. `retryAfter` is the receiver's header. */
export function secondsUntilRetry(failures: number, retryAfter = ''): number | null {
  if (failures > WAITS.length) return null;
  const asked = /^\d+$/.test(retryAfter)
    ? Number(retryAfter)
    : (Date.parse(retryAfter) - Date.now()) / 1000 || 0;
  return Math.max(WAITS[failures - 1] * (1 + JITTER * Math.random()), Math.min(asked, 24 * HOUR));
}
