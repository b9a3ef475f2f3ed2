import { createHash, randomBytes } from 'node:crypto';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import type { Db } from '../db/database.js';
import type { ApiKey, Role } from '../generated/client.js';
import { notFound } from '../db/not-found.js';
import { type Notifications, notify } from '../db/notifications.js';

export type { ApiKey, Role };

/** Who a request comes from. */
export interface Caller {
  role: Role;
  /** Null where the server needs no key. */
  keyId: string | null;
}

const CHANNEL = 'larder_keys';
const ANY_KEY = 'any';
const SECRET_PREFIX = 'larder_';
const LONGEST_NAME = 200;

/** A secret is 256 random bits, so a fast hash without salt is as safe as a slow one. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export async function createKey(
  db: Db,
  { role, name }: { role: Role; name?: string | null },
): Promise<{ key: ApiKey; secret: string }> {
  if (name != null && (name.trim() === '' || name.length > LONGEST_NAME)) {
    throw new InputError([invalid(['name'], `A key's name has 1 to ${LONGEST_NAME} characters.`)]);
  }
  const secret = SECRET_PREFIX + randomBytes(32).toString('hex');
  const key = await db.apiKey.create({ data: { role, name, hash: hashOf(secret) } });
  await notify(db, CHANNEL, ANY_KEY);
  return { key, secret };
}

/** Takes the secret in place of the id too, since that is all that one knows of a key which has leaked. */
export async function revokeKey(db: Db, idOrSecret: string): Promise<ApiKey> {
  const isSecret = idOrSecret.startsWith(SECRET_PREFIX);
  const where = isSecret ? { hash: hashOf(idOrSecret) } : { id: idOrSecret };
  await db.apiKey.updateMany({ where: { ...where, revokedAt: null }, data: { revokedAt: new Date() } });
  const key = await db.apiKey.findUnique({ where });
  if (!key) throw notFound('key', isSecret ? `${SECRET_PREFIX}…` : idOrSecret, ['id']);
  await notify(db, CHANNEL, ANY_KEY);
  return key;
}

export interface KeyCheck {
  /** Revoked keys count: revoking the last one must not open the server to all. */
  anyKeyExists: boolean;
  /** Null where the secret belongs to no key that is in force. */
  key: Pick<ApiKey, 'id' | 'role'> | null;
}

/** One for each secret, in one query. */
export async function checkSecrets(db: Db, secrets: readonly string[]): Promise<KeyCheck[]> {
  return db.$queryRaw`
    SELECT EXISTS (SELECT FROM api_keys) AS "anyKeyExists", (
      SELECT json_build_object('id', id, 'role', role) FROM api_keys
      WHERE hash = given.hash AND "revokedAt" IS NULL
    ) AS key
    FROM unnest(${secrets.map(hashOf)}::text[]) WITH ORDINALITY AS given (hash, index) ORDER BY index`;
}

/** One for each id: null where there is no such key. */
export async function findKeys(db: Db, ids: string[]): Promise<(ApiKey | null)[]> {
  const found = await db.apiKey.findMany({ where: { id: { in: ids } } });
  return ids.map((id) => found.find((key) => key.id === id) ?? null);
}

/** Oldest first. */
export function listKeys(db: Db, after?: string, limit?: number): Promise<ApiKey[]> {
  return db.apiKey.findMany({ where: { id: { gt: after } }, orderBy: { id: 'asc' }, take: limit });
}

/** Calls `wake` whenever a key may have been made or revoked, until the function returned is called. */
export function watchKeys(notifications: Notifications, wake: () => void): () => void {
  return notifications.watch(CHANNEL, ANY_KEY, wake);
}
