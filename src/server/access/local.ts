/**
 * Without keys, being on this machine is all the proof that there is. But a browser here will carry requests for
 * any site: openly, which shows in Origin, or under a name that the site has pointed at loopback, which shows in Host.
 */
import type { IncomingHttpHeaders } from 'node:http';
import ipaddr from 'ipaddr.js';
import { Refusal } from '../http/refusal.js';

export function isLoopback(address: string): boolean {
  return ipaddr.isValid(address) && ipaddr.process(address).range() === 'loopback';
}

/** The port of an origin on this machine. Undefined for any other. */
function localPort(origin: string): string | undefined {
  if (!URL.canParse(origin)) return undefined;
  const { protocol, username, hostname, port } = new URL(origin);
  const isLocal = hostname === 'localhost' || isLoopback(hostname.replace(/^\[|\]$/g, ''));
  return isLocal && protocol === 'http:' && !username ? port : undefined;
}

export function requireLocal({ host, origin, ...headers }: IncomingHttpHeaders): void {
  const port = localPort(`http://${host}`);
  if (port === undefined) {
    const message = 'Without API keys, this server answers only to localhost and loopback addresses.';
    throw new Refusal('FORBIDDEN', message);
  }
  // An image or a script tag sends no Origin. A link that the user follows may come from anywhere.
  const isEmbedded =
    /site$/.test(headers['sec-fetch-site'] ?? '') && headers['sec-fetch-dest'] !== 'document';
  if (origin === undefined ? isEmbedded : localPort(origin) !== port) {
    throw new Refusal('FORBIDDEN', 'Without API keys, this server answers only to its own web page.');
  }
}
