import { PrismaPg } from '@prisma/adapter-pg';
import { poolUrl } from './database-url.js';
import pLimit, { type LimitFunction } from 'p-limit';
import { isDeadlock } from './failures.js';
import { type Prisma, PrismaClient } from '../generated/client.js';

export type Database = PrismaClient;

/** The database, or a transaction in it. */
export type Db = Prisma.TransactionClient;

export interface DatabaseOptions {
  connections?: number;
  /** Postgres ends a transaction that idles this long, so that a frozen process cannot hold its locks. */
  idleTransactionSeconds?: number;
}

const LONGEST_TRANSACTION_MS = 30 * 60_000;
const LONGEST_WAIT_MS = 60_000;
const DEADLOCK_TRIES = 4;
/** A transaction can be as long as an import. This many at once leave connections free for queries. */
const MOST_TRANSACTIONS = 14;

const turns = new WeakMap<Database, LimitFunction>();

/** Connects on first use, and again after any connection is lost. */
export function openDatabase(url: string, options: DatabaseOptions = {}): Database {
  const adapter = new PrismaPg({
    connectionString: poolUrl(url),
    max: options.connections ?? 20,
    connectionTimeoutMillis: LONGEST_WAIT_MS,
    keepAlive: true,
    idle_in_transaction_session_timeout: (options.idleTransactionSeconds ?? 0) * 1000,
  });
  return new PrismaClient({ adapter });
}

/** All of `work` or none of it. After a deadlock it is run again, so it should act on nothing but `tx`. */
export async function inTransaction<T>(db: Database, work: (tx: Db) => Promise<T>): Promise<T> {
  const inTurn = turns.get(db) ?? pLimit(MOST_TRANSACTIONS);
  turns.set(db, inTurn);
  for (let tries = 1; ; tries++) {
    try {
      // Prisma's own limit of five seconds is too short for a large import.
      return await inTurn(() =>
        db.$transaction(work, { maxWait: LONGEST_WAIT_MS, timeout: LONGEST_TRANSACTION_MS }),
      );
    } catch (error) {
      if (!isDeadlock(error) || tries === DEADLOCK_TRIES) throw error;
    }
  }
}

/** Prisma's type for JSON accepts no interfaces, however plain. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
