/** Who a request comes from. No key is remembered between requests, so a new or revoked key counts at once. */
import type { IncomingHttpHeaders } from 'node:http';
import DataLoader from 'dataloader';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { type Config, pastLimit } from '../../service/config.js';
import type { Db } from '../../store/db/database.js';
import { type Caller, checkSecrets, type KeyCheck } from '../../store/keys/api-keys.js';
import { Refusal } from '../http/refusal.js';
import { requireLocal } from './local.js';

export class Authenticator {
  private readonly checks: DataLoader<string, KeyCheck>;
  private readonly rates: RateLimiterMemory;

  /** `onLoopback` says whether only this machine can reach the server. */
  constructor(
    db: Db,
    private readonly config: Config,
    private readonly onLoopback: boolean,
  ) {
    this.checks = new DataLoader((secrets) => checkSecrets(db, secrets), { cache: false });
    this.rates = new RateLimiterMemory({ points: config.maxRequestsPerMinute, duration: 60 });
  }

  /** Refuses the request if its key has made too many. */
  async countRequest({ keyId }: Caller): Promise<void> {
    if (keyId === null) return;
    await this.rates.consume(keyId).catch(({ msBeforeNext }: RateLimiterRes) => {
      const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
      const fault = pastLimit(
        'This key has made',
        'requests in a minute',
        'maxRequestsPerMinute',
        this.config,
      );
      throw new Refusal('LIMIT_EXCEEDED', `${fault} Try again in ${seconds} s.`, seconds);
    });
  }

  async identify(headers: IncomingHttpHeaders, authorization = headers.authorization): Promise<Caller> {
    const secret = /^Bearer +(\S+) *$/i.exec(authorization ?? '')?.[1];
    const { key, anyKeyExists } = await this.checks.load(secret ?? '');
    if (key) return { role: key.role, keyId: key.id };
    if (this.onLoopback && !anyKeyExists) {
      requireLocal(headers);
      return { role: 'ADMIN', keyId: null };
    }
    throw new Refusal(
      'UNAUTHENTICATED',
      secret
        ? 'This API key is not known, or has been revoked.'
        : 'An API key is needed, as "Authorization: Bearer KEY". "larder key create" makes one.',
    );
  }

  /** For a socket that is opening, and can name its key only once it is open. */
  async screen(headers: IncomingHttpHeaders): Promise<void> {
    if (this.onLoopback && !(await this.checks.load('')).anyKeyExists) requireLocal(headers);
  }
}
