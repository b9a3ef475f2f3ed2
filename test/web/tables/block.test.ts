import { expect, test } from 'vitest';
import { TABLES } from '../../../src/scenario/tables/description.js';
import { asTyped, readBlock } from '../../../src/web/tables/block.js';
import { inPlainWords, readValue } from '../../../src/web/tables/fields.js';

const { fixedCost, status, existing } = TABLES.dcs.fields;

test.each([
  ['111\r\n222\r\n333\r\n', [['111'], ['222'], ['333']]],
  [
    '1\t\n\t2',
    [
      ['1', ''],
      ['', '2'],
    ],
  ],
  ['1\n\n3\n', [['1'], [''], ['3']]],
  [
    '"a\nb"\t"say ""x"""\n"5 pipe\t"B" road',
    [
      ['a\nb', 'say "x"'],
      ['"5 pipe', '"B" road'],
    ],
  ],
  ['', [['']]],
])('reads the block %j', (text, block) => expect(readBlock(text)).toEqual(block));

test('one decimal mark holds for a pasted column', () => {
  const values = (texts) => asTyped(fixedCost, texts).map((text) => readValue(fixedCost, text).value);
  expect(values(['1.250', '2.000,5', ''])).toEqual([1250, 2000.5, null]);
  expect(values(['1,250', '2.5'])).toEqual([1250, 2.5]);
});

test('a choice is pasted as it is shown, and any other word is a fault', () => {
  expect(asTyped(status, ['open', 'Closed'])).toEqual(['OPEN', 'CLOSED']);
  expect(asTyped(existing, ['Yes', 'FALSE', 'maybe']).map((text) => readValue(existing, text))).toEqual([
    { value: true },
    { value: false },
    { fault: 'must be Yes or No.' },
  ]);
});

test("a message gets the fields' titles, and the user's text stays", () => {
  expect(inPlainWords('fixedCost is read from "fixedCost".')).toBe('“Fixed cost” is read from "fixedCost".');
});
