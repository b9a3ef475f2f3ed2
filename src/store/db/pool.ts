/** Pools of connections that outlast a frozen peer and a network that drops what they carry. */
import type { Socket } from 'node:net';
import pg from 'pg';
import { commonOptions, readParameters } from './libpq.js';
import { DEFAULT_TIMEOUT_SECONDS, sessionSettings } from './session.js';

export interface PoolOptions {
  connections?: number;
  /** LARDER_DATABASE_TIMEOUT_SECONDS. */
  timeoutSeconds?: number;
}

export const LONGEST_WAIT_MS = 60_000;

const CHECKS_PER_TIMEOUT = 4;
/** A query that has been silent for this many checks is asked after. */
const SILENT_CHECKS = 2;

export function openPool(url: string, options: PoolOptions = {}): pg.Pool {
  const { connections = 20, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const parameters = readParameters(url);
  const checkMs = Math.ceil((1000 * timeoutSeconds) / CHECKS_PER_TIMEOUT);
  const config: pg.ClientConfig = {
    ...commonOptions(parameters),
    options: parameters.options,
    application_name: parameters.application_name ?? parameters.fallback_application_name ?? 'larder',
    enableChannelBinding: parameters.channel_binding !== 'disable',
    keepAlive: parameters.keepalives !== '0',
    keepAliveInitialDelayMillis: 1000 * (Number(parameters.keepalives_idle) || 0),
  };
  const settings = `${sessionSettings(timeoutSeconds)}
    -- Else each waiting transaction of a frozen process would get the lock in turn, and hold it for a whole time-out.
    SET lock_timeout = ${checkMs};
    -- We ping, so this ends only connections that we have given up or that are frozen.
    SET idle_session_timeout = ${3 * CHECKS_PER_TIMEOUT * checkMs};`;

  class Client extends WatchedClient {
    constructor() {
      super(config, checkMs);
    }
  }
  const pool = new pg.Pool({
    Client,
    max: connections,
    connectionTimeoutMillis: LONGEST_WAIT_MS,
    // Spare connections go soon, so that few can be dead unnoticed.
    idleTimeoutMillis: SILENT_CHECKS * checkMs,
    onConnect: (client) => (client as Client).prepare(settings, parameters.target_session_attrs),
  });
  // A lost connection fails its own queries. graphile-worker asks for both listeners.
  return pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
}

/**
 * A connection that is pinged while it is idle, and closed once it has gone silent. TCP cannot tell that: a proxy
 * acknowledges what it drops.
 */
class WatchedClient extends pg.Client {
  /** False while it connects, and while a query is under way. */
  declare private readonly readyForQuery?: boolean;
  private backendPid: number | undefined;
  private lastTraffic = 0;
  private silentChecks = 0;

  constructor(
    private readonly config: pg.ClientConfig,
    private readonly checkMs: number,
  ) {
    super(config);
    const timer = setInterval(() => void this.check(), checkMs).unref();
    this.connection.once('end', () => clearInterval(timer));
  }

  async prepare(settings: string, target = 'any'): Promise<void> {
    await this.query(settings);
    const { rows } = await this.query('SELECT pg_backend_pid() AS pid, pg_is_in_recovery() AS standby');
    // After a failover the same name may lead to a standby for a while.
    if (rows[0].standby && target !== 'any')
      throw Object.assign(new Error('The server is a standby.'), { code: 'ECONNREFUSED' });
    this.backendPid = rows[0].pid;
  }

  private get traffic(): number {
    const { bytesRead, bytesWritten } = this.connection.stream as Socket;
    return bytesRead + bytesWritten;
  }

  private async check(): Promise<void> {
    const { traffic } = this;
    this.silentChecks = traffic === this.lastTraffic ? this.silentChecks + 1 : 0;
    this.lastTraffic = traffic;
    if (this.silentChecks === 1 && this.readyForQuery) {
      // This also shows Postgres that a transaction which waits for a thread is alive.
      await this.query('SELECT').catch(() => {});
    } else if (this.silentChecks >= SILENT_CHECKS) {
      this.silentChecks = 0;
      if (!(await this.backendIsWorking()) && this.traffic === traffic) this.connection.stream.destroy();
    }
  }

  /** Asks over a new connection, to tell a long query from one that was lost. */
  private async backendIsWorking(): Promise<boolean> {
    if (this.backendPid === undefined) return false;
    const waitMs = SILENT_CHECKS * this.checkMs;
    const probe = new pg.Client({
      ...this.config,
      connectionTimeoutMillis: waitMs,
      query_timeout: waitMs,
    });
    try {
      await probe.on('error', () => {}).connect();
      const working = `SELECT FROM pg_stat_activity WHERE pid = $1 AND wait_event_type IS DISTINCT FROM 'Client'`;
      return (await probe.query(working, [this.backendPid])).rows.length > 0;
    } catch (error) {
      // A Postgres that turns the probe away is there, at least.
      return error instanceof pg.DatabaseError;
    } finally {
      void probe.end();
    }
  }
}
