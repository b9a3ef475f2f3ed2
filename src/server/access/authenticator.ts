/** Who a request comes from. Nothing is remembered between requests, so a new or revoked key counts at once. */
import type { IncomingHttpHeaders } from 'node:http';
import DataLoader from 'dataloader';
import type { Db } from '../../store/db/database.js';
import { type Caller, checkSecrets, type KeyCheck } from '../../store/keys/api-keys.js';
import { Refusal } from '../http/refusal.js';
import { requireLocal } from './local.js';

export class Authenticator {
  private readonly checks: DataLoader<string, KeyCheck>;

  /** `onLoopback` says whether only this machine can reach the server. */
  constructor(
    db: Db,
    private readonly onLoopback: boolean,
  ) {
    this.checks = new DataLoader((secrets) => checkSecrets(db, secrets), { cache: false });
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
