import { InputError, invalid, quote } from '../../scenario/messages/problems.js';
import { tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import { asJson, type Db } from '../db/database.js';
import { fingerprintOf } from '../../threads/fingerprint.js';

export interface KeyedRequest {
  /** Null where the caller sent none. */
  key: string | null;
  /** Each API key has idempotency keys of its own. */
  keyId: string | null;
  /** What is asked for, as plain JSON. */
  request: object;
  files?: Uint8Array[];
}

const KEPT_DAYS = 30;
const LONGEST_KEY = 255;
/** Longer input is hashed in another thread. */
const SMALL_INPUT = 100_000;

/**
 * Does the work once for each key, and gives its result again to every retry. The key is claimed in the work's own
 * transaction: a retry that races waits on that row, and a request that fails leaves the key free.
 */
export async function once<Result extends object>(
  tx: Db,
  { key, keyId, request, files = [] }: KeyedRequest,
  work: () => Promise<Result>,
): Promise<Result> {
  if (key === null) return work();
  if (key === '' || key.length > LONGEST_KEY) {
    throw new InputError([
      invalid(['idempotencyKey'], `An idempotency key has 1 to ${LONGEST_KEY} characters.`),
    ]);
  }
  const json = JSON.stringify(request);
  const isSmall = json.length < SMALL_INPUT && files.length === 0;
  const fingerprint = isSmall ? fingerprintOf(json) : await inThread(tasks.fingerprintOf(json, files));
  const owner = keyId ?? '';

  // The update changes nothing. It makes the statement wait for a first request, and then give its row.
  const [first] = await tx.$queryRaw<{ fingerprint: string; result: Result | null }[]>`
    INSERT INTO idempotency_keys (owner, key, fingerprint) VALUES (${owner}, ${key}, ${fingerprint})
    ON CONFLICT (owner, key) DO UPDATE SET key = excluded.key
    RETURNING fingerprint, result`;
  if (first.fingerprint !== fingerprint) {
    const message = `The idempotency key ${quote(key)} was used for another request. A new request needs a new key.`;
    throw new InputError([{ code: 'CONFLICT', message, path: ['idempotencyKey'] }]);
  }
  if (first.result !== null) return first.result;

  const result = await work();
  await tx.idempotencyKey.update({ where: { owner_key: { owner, key } }, data: { result: asJson(result) } });
  await forgetOldKeys(tx);
  return result;
}

/** Each new key clears a few old ones, so that the table needs no sweeper. */
async function forgetOldKeys(tx: Db): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM idempotency_keys WHERE (owner, key) IN (
      SELECT owner, key FROM idempotency_keys WHERE "createdAt" < now() - make_interval(days => ${KEPT_DAYS})
      LIMIT 100 FOR UPDATE SKIP LOCKED
    )`;
}
