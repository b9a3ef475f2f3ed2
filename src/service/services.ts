import { type Logger, pino } from 'pino';
import type { Config } from './config.js';
import { type Database, openDatabase } from '../store/db/database.js';
import { Notifications } from '../store/db/notifications.js';

/** What a server's resolvers and routes, and a worker's tasks, have to work with. */
export interface Services {
  db: Database;
  notifications: Notifications;
  config: Config;
  log: Logger;
}

/** JSON lines on standard error. */
export function openLog(name: string, config: Config): Logger {
  return pino({ name, level: config.logLevel }, pino.destination({ fd: 2, sync: true }));
}

export function openServices(url: string, config: Config, log: Logger, connections?: number): Services {
  const options = { connections, timeoutSeconds: config.databaseTimeoutSeconds };
  return { db: openDatabase(url, options), notifications: new Notifications(url, options), config, log };
}

export async function closeServices({ db, notifications }: Services): Promise<void> {
  await Promise.all([db.$disconnect(), notifications.close()]);
}
