import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { layOver, meansOf, refusal, workbook, zip } from '../helpers.js';

const DEMAND = 'retailer,product,mean\n0001,milk,7\n';
const DIRECTORY_ENTRY = Buffer.from('504b0102', 'hex');

function withDeclared(offset, value) {
  const bytes = Buffer.from(zip({ 'demand.csv': DEMAND + '\n'.repeat(5000) }));
  bytes.writeUInt32LE(value, bytes.indexOf(DIRECTORY_ENTRY) + offset);
  return bytes;
}
const withDeclaredSize = (size) => withDeclared(24, size);

test.each([
  [
    'a zip with a folder and litter',
    zip({ 'x/Demand.CSV': DEMAND, '__MACOSX/x/._Demand.CSV': '\0\x05', 'x/.DS_Store': '' }),
  ],
  ['gzip', gzipSync(DEMAND)],
  [
    'a workbook in a zip',
    zip({
      'a.xlsx': workbook({
        demand: [
          ['retailer', 'mean'],
          ['0001', 7],
        ],
      }),
    }),
  ],
  ['JSON', '\ufeff{"demand":[{"retailer":"0001","product":"milk","mean":7}]}'],
  ['a JSON list of rows', '[{"retailer":"0001","product":"milk","mean":7}]'],
  ['CSV', DEMAND],
])('tells %s by its bytes', async (_, bytes) => {
  expect(meansOf(await layOver('demand.xlsx', bytes))).toEqual([7, 200, 300]);
});

test.each([
  ['declares too much', withDeclaredSize(3e9), {}],
  ['holds too much', zip({ 'demand.csv': DEMAND.repeat(100) }), { maxUnpackedBytes: 1000 }],
  [
    'hides too much in an inner zip',
    zip({ 'a.zip': zip({ 'demand.csv': DEMAND.repeat(100) }) }),
    { maxUnpackedBytes: 1000 },
  ],
  ['is gzip of too much', gzipSync(DEMAND.repeat(100)), { maxUnpackedBytes: 1000 }],
])('refuses an archive that %s', async (_, bytes, options) => {
  expect((await refusal(layOver('a.zip', bytes, options))).problems).toMatchObject([
    { code: 'LIMIT_EXCEEDED' },
  ]);
});

test.each([
  ['understates its size', withDeclaredSize(10), 'damaged'],
  ['fails its checksum', withDeclared(16, 1), 'checksum'],
  ['is cut short', zip({ 'demand.csv': DEMAND }).subarray(0, 60), 'cut short'],
  ['is empty', ' \n', 'empty'],
  ['is a PDF', '%PDF-1.7 ...', 'not JSON, CSV'],
  ['holds no table', zip({ 'a.txt': 'hello', 'b.txt': 'world' }), 'no table'],
  ['has a fault in its JSON', '{\n "name": "x",\n}', 'row 3, column 1'],
])('explains a file that %s', async (_, bytes, cause) => {
  expect((await refusal(layOver('a', bytes))).message).toContain(cause);
});
