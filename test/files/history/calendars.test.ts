import { expect, test } from 'vitest';
import { isoDate } from '../../../src/analysis/estimation/days.js';
import { estimateFromFiles } from '../../../src/files/history/estimate.js';
import { file, messagesOf, refusal, workbook } from '../helpers.js';

const estimate = (text, options = {}) =>
  estimateFromFiles([file('sales.csv', text)], { product: 'milk', ...options });
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const two = (number) => String(number).padStart(2, '0');
/** Ten units a day, in periods of these lengths. */
const down = (header, labels, days) =>
  [`${header},Store,Qty`, ...labels.map((label, at) => `${label},A,${10 * (days[at] ?? days)}`)].join('\n');
const datesOf = (lengths, offset) =>
  lengths.map((_, at) => isoDate(20_093 + lengths.slice(0, at + offset).reduce((a, b) => a + b, -offset)));
const QUARTERS = [28, 35, 28, 28, 35, 28, 28, 35];
const MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

test.each([
  ...['2024-W0#', '2024W#', 'KW #/2024', 'Week # 2024', 'FY24 W0#', 'S0#-2024', '2024年第#周'].map((form) => [
    'week',
    down(
      'Date',
      [5, 6, 7].map((n) => form.replace('#', n)),
      7,
    ),
  ]),
  ...['2025-0#', '2025-#', '0#/2025', '2025M0#', '2025年#月'].map((form) => [
    'month',
    down(
      'Date',
      [1, 2, 3].map((n) => form.replace('#', n)),
      MONTHS,
    ),
  ]),
  ['month', down('Date', ['Jan 2025', 'Feb-25', 'März 2025'], MONTHS)],
  ['month', down('Period', [202511, 202512, 202601], [30, 31, 31])],
  ['week', down('Period', [202551, 202552, 202601], 7)],
  ['week', down('Periode', ['14.2025', '15.2025', '16.2025'], 7)],
  ['week', down('Semaine', [202501, 202502, 202503], 7)],
  ['week', `Weekly sales\n${down('Period', [202501, 202502, 202503], 7)}`],
  ['week', `Sales 2025\n${down('Week', [1, 2, 3], 7)}`],
  ['week', down('Date', ['2023-W52', '2023-W53', '2024-W01', '2024-W02'], 7)],
  ['week', down('Date', ['2020-W52', '2020-W53', '2021-W01', '2021-W02'], 7)],
  [
    'week',
    down('Year,Week', ['2024,51', '2024,52', '2024,53', '2025,1', '2025,2', '2025,3'], [7, 7, 3, 4, 7, 7]),
  ],
  ['week', down('Year,Month,Week', ['2025,1,4', ',,5', ',2,6', ',,7'], 7)],
  [
    'week',
    down('Date', ['2025-03-02', '2025-03-09', '2025-03-16', '2025-03-23', '2025-03-26'], [7, 7, 7, 7, 3]),
  ],
  ['day', down('Jahr,Monat,Tag', ['2025,Jan,30', '2025,Jan,31', '2025,Feb,1'], 1)],
  ['day', down('Day,Month,Year', ['30,1,2025', '31,1,2025', '1,2,2025'], 1)],
  ['day', down('Date,Week,Month', ['2025-01-30,5,1', '2025-01-31,5,1', '2025-02-01,5,2'], 1)],
  ['month', down('Date', datesOf(QUARTERS, 0), QUARTERS)],
  ['month', down('Date', datesOf(QUARTERS, 1), QUARTERS)],
  [
    'month',
    down(
      'Fiscal year,Fiscal period',
      range(1, 8).map((n) => `FY25,${n}`),
      QUARTERS,
    ),
  ],
  [
    'month',
    down(
      'Date',
      ['2025-01-20', '2025-02-01', '2025-03-01', '2025-04-01', '2025-05-01'],
      [12, 28, 31, 30, 31],
    ),
  ],
  ['four-weeks', down('Date', datesOf(new Array(15).fill(28), 0), 28)],
  [
    'four-weeks',
    down(
      'Period',
      range(1, 13).map((n) => `2025-P${two(n)}`),
      28,
    ),
  ],
  ['four-weeks', down('Period', [202412, 202413, 202501], 28)],
  ['month', 'Store,Jahr,Jan,Feb,Mär,Summe\nA,2025,310,280,310,900'],
  ['month', 'Sales 2024\nStore,Nov,Dec,Jan,Feb\nA,300,310,310,280'],
  ['month', 'Store,Jan,Feb,Mar\nA,310,280,310'],
  ['month', ',2024,,2024 Total,2025,\nRow Labels,Nov,Dec,,Jan,Feb\nA,300,310,610,310,280'],
  ['month', 'Store,2024,,2025,\n,Nov,Dec,Jan,Feb\nA,300,310,310,280'],
  ['month', 'Store,Month,2024,2025\nA,Jan,,310\nA,Feb,,280\nA,Dec,310,'],
  ['month', 'Store,Year,1,2,3\nA,2025,310,280,310'],
  ['week', ',2024,,2025\nStore,W51,W52,W1\nA,70,70,70'],
  ['week', 'Store,Year,KW 1,KW 2,KW 3\nA,2025,70,70,70'],
  [
    'month',
    down('From,To', ['2025-01-01,2025-01-31', '2025-02-01,2025-02-28', '2025-03-01,2025-03-09'], [31, 28, 9]),
  ],
  ['month', down('Date', ['2025-01-31', '2025-02-28', '2025-03-28', '2025-04-25', '2025-05-30'], MONTHS)],
  ['month', 'Year,2025,2025,2026\nMonth,11,12,1\nA,300,310,310'],
  ['month', 'Store,Nov,Dec,Jan\n,2025,2025,2026\nA,300,310,310'],
  ['month', 'Store,Year,Jan,Feb,Mar,Apr,May\nA,2025,310,280,310,0,0'],
  ['day', 'Store,Month,1,2,3\nA,2025-02,10,10,10'],
])('finds 10 a day by the %s in %j', async (period, text) => {
  const result = await estimate(text);
  expect(result).toMatchObject({ period, demand: [{ retailer: 'A', mean: 10, stdDev: 0 }] });
  expect(messagesOf(result)).not.toContain('without any record');
});

test('says that 202501 could be a week, and takes the option for it', async () => {
  const text = down('Period', [202501, 202502, 202503], 7);
  expect(messagesOf(await estimate(text))).toMatch(/read as months, but could be weeks.*"period"/);
  expect((await estimate(text, { period: 'week' })).demand[0].mean).toBe(10);
  expect(messagesOf(await estimate(text, { period: 'month' }))).not.toContain('could be');
});

test('numbers the weeks of all sheets together', async () => {
  const year = (weeks) => [['Week', 'A'], ...weeks.map((week) => [week, 70])];
  expect(await estimate(workbook({ 2022: year([52, 53]), 2023: year([1, 2]) }))).toMatchObject({
    periodCount: 4,
    demand: [{ mean: 10 }],
  });
});

test('doubts a last month that sells little, and leaves it out on request', async () => {
  const text = down(
    'Month',
    range(1, 7).map((n) => `2025-${two(n)}`),
    [...MONTHS.slice(0, 6), 11],
  );
  expect(messagesOf(await estimate(text))).toMatch(/last period .* incomplete.*"until" to 2025-06-01/);
  expect((await estimate(text, { until: '2025-06-01' })).demand[0].mean).toBe(10);
  expect((await refusal(estimate(text, { since: 'June' }))).message).toContain('since must be a date');
});

test.each([
  [down('Month', ['Jan', 'Feb', 'Jan', 'Feb'], 30), 'no year'],
  [down('Month', ['2025-01', '2025-14'], 30), 'not a date'],
  [down('Year,Month,Week', ['2025,1,1', '2025,2,1', '2025,3,2'], 7), 'within each month'],
])('refuses the dates of %j', async (text, message) => {
  expect((await refusal(estimate(text))).message).toContain(message);
});
