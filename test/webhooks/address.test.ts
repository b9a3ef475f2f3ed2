/** These functions only read text. Nothing here is looked up or connected to. */
import { expect, test } from 'vitest';
import { faultOfUrl, isPublicAddress } from '../../src/webhooks/address.js';

test.each([
  ...[
    '127.0.0.1',
    '127.9.9.9',
    '0.0.0.0',
    '10.1.2.3',
    '172.16.0.1',
    '172.31.255.255',
    '192.168.1.1',
    '169.254.1.1',
  ],
  ...[
    '100.64.0.1',
    '198.18.0.1',
    '224.0.0.1',
    '255.255.255.255',
    '::',
    '::1',
    'fe80::1',
    'fe80::1%eth0',
    'fd00::1',
    'fec0::1',
  ],
  ...['::ffff:127.0.0.1', '::ffff:a00:1', '::7f00:1', '64:ff9b::a00:1', '2002:7f00:1::', 'ff02::1', 'name'],
])('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

test.each(['172.32.0.1', '11.0.0.1', '::ffff:11.0.0.1', '2a00::1'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});

test.each([
  '127.0.0.1',
  '2130706433',
  '0x7f.1',
  '0177.0.0.1',
  '127.1',
  '[::1]',
  '[::ffff:127.0.0.1]',
  '10.0.0.5.',
])('sees the internal address in the host %s', (host) =>
  expect(faultOfUrl(`http://${host}/`, [])).toContain('LARDER_WEBHOOK_ALLOW'),
);

test('allows a listed host, and only the listed port where there is one', () => {
  const isRefused = (url, entry) => faultOfUrl(url, [entry]) !== undefined;
  expect([
    isRefused('http://10.0.0.5:81/', '10.0.0.5'),
    isRefused('https://10.0.0.5/', '10.0.0.5:443'),
    isRefused('http://[::1]/', '::1'),
  ]).toEqual([false, false, false]);
  expect([
    isRefused('http://10.0.0.50/', '10.0.0.5'),
    isRefused('http://10.0.0.5:81/', '10.0.0.5:80'),
  ]).toEqual([true, true]);
});

test.each(['', 'erp.example', 'ftp://erp.example', 'file:///tmp/x', 'https://user:password@erp.example'])(
  'refuses the URL %j',
  (url) => {
    expect(faultOfUrl(url, [])).toContain('URL');
  },
);
