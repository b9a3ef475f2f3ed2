import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { layOver, messagesOf, refusal } from '../helpers.js';

const table = (name) => `code,name\r\n0001,${name}\r\n`;
const nameIn = async (bytes, options) =>
  (await layOver('retailers.csv', bytes, options)).scenario.retailers[0].name;

test.each(['utf-8', 'utf-16le', 'utf-16be'])(
  'reads %s with and without a byte-order mark',
  async (encoding) => {
    for (const addBOM of [true, false]) {
      expect(await nameIn(iconv.encode(table('Zürich 北京 🥛'), encoding, { addBOM }))).toBe(
        'Zürich 北京 🥛',
      );
    }
  },
);

test.each([
  'München',
  'São João',
  'Conceição',
  'Großhöchstetten',
  'Café – 5 €',
  'L’Haÿ',
  'Évry',
  'Größe',
  'Jyväskylä Ääni',
])('tells Windows-1252 from %s alone', async (name) =>
  expect(await nameIn(iconv.encode(table(name), 'windows-1252'))).toBe(name),
);

test.each(['北京', '沪', '上海浦东店', 'A区', '乌鲁木齐 Ürümqi', '𠀀店', '深圳DC', 'Köln', '西安', '重庆'])(
  'tells GB18030 from %s alone',
  async (name) => expect(await nameIn(iconv.encode(table(name), 'gb18030'))).toBe(name),
);

test('says that a code page is a guess, and takes the right one as an option', async () => {
  const bytes = iconv.encode(table('Москва'), 'windows-1251');
  expect(messagesOf(await layOver('retailers.csv', bytes))).toContain('"encoding"');
  expect(await nameIn(bytes, { encoding: 'windows-1251' })).toBe('Москва');
  expect((await refusal(layOver('retailers.csv', bytes, { encoding: 'klingon' }))).message).toContain(
    'klingon',
  );
});

test('points at a stray byte in UTF-8, and does not garble the rest', async () => {
  const bytes = Buffer.concat([Buffer.from(table('Zürich')), Buffer.from('0002,Gen\xe8ve\n', 'latin1')]);
  expect((await refusal(layOver('retailers.csv', bytes))).problems).toMatchObject([{ row: 3 }]);
});
