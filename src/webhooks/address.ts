/** Whoever may add a webhook must not be able to make a worker call the network that it stands in. */
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
const LONGEST_URL = 2000;

/** False for loopback, private, link-local and all other special ranges, and for IPv6 that wraps IPv4 from them. */
export function isPublicAddress(text: string): boolean {
  if (!isIP(text) || !ipaddr.isValid(text)) return false;
  const address = ipaddr.process(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

/** An entry is a host as it stands in the URL, with a port or for all ports. */
export function isAllowed(url: URL, allowed: readonly string[]): boolean {
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  const names = [url.hostname, hostOf(url), `${url.hostname}:${port}`];
  return allowed.some((entry) => names.includes(entry.toLowerCase()));
}

/** Without the brackets of an IPv6 address. */
function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, '');
}

export function refusalOf(host: string): string {
  return `${host} is a loopback, private or otherwise internal address, and LARDER_WEBHOOK_ALLOW does not list it.`;
}

/** What can be told from the URL alone. Where a name leads is checked on each connection. */
export function faultOfUrl(text: string, allowed: readonly string[]): string | undefined {
  if (text.length > LONGEST_URL) return `A webhook's URL has at most ${LONGEST_URL} characters.`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) return 'A webhook needs an http or https URL.';
  if (url.username || url.password)
    return "A webhook's URL cannot hold a user or password. Verify the signature instead.";
  const host = hostOf(url);
  return isIP(host) && !isPublicAddress(host) && !isAllowed(url, allowed) ? refusalOf(host) : undefined;
}
