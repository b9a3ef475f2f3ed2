import { PrismaPg } from '@prisma/adapter-pg';
import pLimit, { type LimitFunction } from 'p-limit';
import { isDeadlock, isLockTimeout } from './failures.js';
import { type Prisma, PrismaClient } from '../generated/client.js';
import { LONGEST_WAIT_MS, openPool, type PoolOptions } from './pool.js';

export type Database = PrismaClient;

/** The database, or a transaction in it. */
export type Db = Prisma.TransactionClient;

const LONGEST_TRANSACTION_MS = 30 * 60_000;
const DEADLOCK_TRIES = 4;
/** A transaction can be as long as an import. This many at once leave connections free for queries. */
const MOST_TRANSACTIONS = 14;

const turns = new WeakMap<Database, LimitFunction>();

/** Connects on first use, and again after any connection is lost. */
export function openDatabase(url: string, options?: PoolOptions): Database {
  return new PrismaClient({ adapter: new PrismaPg(openPool(url, options), { disposeExternalPool: true }) });
}

/**
 * All of `work` or none of it. It should act on nothing but `tx`, since it is run again after a deadlock. After a long
 * wait for a lock it is too, behind the transactions that wait for their turn.
 */
export async function inTransaction<T>(db: Database, work: (tx: Db) => Promise<T>): Promise<T> {
  const inTurn = turns.get(db) ?? pLimit(MOST_TRANSACTIONS);
  turns.set(db, inTurn);
  const deadline = performance.now() + LONGEST_TRANSACTION_MS;
  for (let deadlocks = 0; ;) {
    try {
      // Prisma's own limit of five seconds is too short for a large import.
      return await inTurn(() =>
        db.$transaction(work, { maxWait: LONGEST_WAIT_MS, timeout: LONGEST_TRANSACTION_MS }),
      );
    } catch (error) {
      const tryAgain = isDeadlock(error)
        ? ++deadlocks < DEADLOCK_TRIES
        : isLockTimeout(error) && performance.now() < deadline;
      if (!tryAgain) throw error;
    }
  }
}

/** Postgres times no session out in the middle of a query's text, so one that froze there is ended from here. */
export async function endFrozenSessions(db: Db): Promise<void> {
  await db.$executeRaw`
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE usename = current_user AND datname = current_database() AND state = 'active' AND wait_event = 'ClientRead'
      AND query_start < now() - current_setting('idle_in_transaction_session_timeout')::interval
      AND pid IN (SELECT unnest(pg_blocking_pids(pid)) FROM pg_stat_activity WHERE wait_event_type = 'Lock')`;
}

/** Prisma's type for JSON accepts no interfaces, however plain. */
export function asJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
