/** One attempt at a delivery, as the Standard Webhooks specification lays it out. */
import { lookup } from 'node:dns';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { LookupFunction } from 'node:net';
import { Webhook } from 'standardwebhooks';
import { codeOf } from '../system/errors.js';
import { faultOfUrl, isAllowed, isPublicAddress, refusalOf } from './address.js';

export interface Message {
  /** The same in every attempt, so that a receiver can drop repeats. */
  id: string;
  url: string;
  secret: string;
  body: string;
}

export interface Response {
  /** Null where no answer came. */
  statusCode: number | null;
  /** Null where the receiver took the message. */
  error: string | null;
  retryAfter?: string;
}

export interface SendOptions {
  /** Hosts that may be internal. */
  allowed: readonly string[];
  signal?: AbortSignal;
  timeoutSeconds?: number;
}

export const TIMEOUT_SECONDS = 15;

/** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
const publicLookup: LookupFunction = (host, options, callback) =>
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) callback(error, []);
    else if (!found.every(({ address }) => isPublicAddress(address)))
      callback(new Error(refusalOf(host)), []);
    else if (options.all) callback(null, found);
    else callback(null, found[0].address, found[0].family);
  });

function faultOfStatus(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return `The receiver answered ${status}.${status >= 300 && status < 400 ? ' Redirects are not followed.' : ''}`;
}

/** Never rejects. Only the answer's status is read, so that nothing can be fetched through a webhook. */
export async function send(
  { id, url, secret, body }: Message,
  { allowed, signal, timeoutSeconds = TIMEOUT_SECONDS }: SendOptions,
): Promise<Response> {
  const fault = faultOfUrl(url, allowed);
  if (fault) return { statusCode: null, error: fault };
  const target = new URL(url);
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Larder',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, now, body),
  };
  return new Promise((resolve) => {
    const request = (target.protocol === 'https:' ? httpsRequest : httpRequest)(target, {
      method: 'POST',
      headers,
      signal,
      // A socket from a pool would skip the check.
      agent: false,
      lookup: isAllowed(target, allowed) ? undefined : publicLookup,
    });
    const finish = (response: Response): void => {
      clearTimeout(deadline);
      request.destroy();
      resolve(response);
    };
    const deadline = setTimeout(
      () => finish({ statusCode: null, error: `No answer came within ${timeoutSeconds} s.` }),
      timeoutSeconds * 1000,
    );
    request.on('error', (error) =>
      finish({ statusCode: null, error: error.message || String(codeOf(error)) }),
    );
    request.on('response', ({ statusCode = 0, headers }) =>
      finish({ statusCode, error: faultOfStatus(statusCode), retryAfter: headers['retry-after'] }),
    );
    request.end(body);
  });
}
