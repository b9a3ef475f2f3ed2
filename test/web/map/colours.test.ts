import { expect, test } from 'vitest';
import { colourDcs } from '../../../src/web/map/colours.js';

const dcs = Array.from({ length: 80 }, (_, index) => ({ code: `D${index}`, latitude: 0, longitude: index }));

test('neighbours differ in colour, even where all have the same favourite', () => {
  const open = dcs.filter((_, index) => index % 8 === 0).map(({ code }) => code);
  const colours = [...colourDcs(dcs, open).values()];
  expect(new Set(colours.slice(0, 8)).size).toBe(8);
  expect(new Set(colours.slice(-8)).size).toBe(8);
});

test('a DC keeps its colour when another one opens', () => {
  expect(colourDcs(dcs, ['D1', 'D5']).get('D5')).toBe(colourDcs(dcs, ['D5']).get('D5'));
});
