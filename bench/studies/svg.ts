export const WIDTH = 900;
export const INK = '#1f2933';
export const FAINT_INK = '#616e7c';

type Attributes = Record<string, string | number | undefined>;

/** Figures are rounded, so that a drawing changes only when its data do. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : value}"`);
  return `<${name}${written.join('')}${children.length > 0 ? `>${children.join('\n')}</${name}>` : '/>'}`;
}

function escaped(words: string): string {
  return words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escaped(words));
}

/** It has its own background, to be legible on a dark page too. */
export function drawing(title: string, height: number, parts: string[]): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${WIDTH} ${height}`,
    'font-family': 'system-ui, sans-serif',
    'font-size': 13,
    fill: INK,
  };
  const background = element('rect', { width: WIDTH, height, fill: 'white' });
  return `${element('svg', root, element('title', {}, escaped(title)), background, ...parts)}\n`;
}
