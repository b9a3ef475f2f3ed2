import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { renderManualPage } from '../../../src/web/manual/manual-plugin.js';
import { TABLE_SECTIONS } from '../../../src/web/tables/fields.js';

const pages = new Map(
  readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => file.slice(0, -3))
    .map((name) => [name, renderManualPage(name, readFileSync(`docs/${name}.md`, 'utf8'))]),
);
const isBroken = ([page, section]) => !pages.get(page)?.includes(section ? ` id="${section}"` : '');

test('every link within the manual leads to a page and a heading', () => {
  const links = [...[...pages.values()].join().matchAll(/href="manual\/([\w-]+)#?([^"]*)"/g)];
  expect(links.length).toBeGreaterThan(30);
  expect(links.map((link) => link.slice(1)).filter(isBroken)).toEqual([]);
});

test('so does every link from the page', () => {
  const source = readdirSync('src/web', { recursive: true })
    .filter((file) => file.endsWith('.tsx'))
    .map((file) => readFileSync(`src/web/${file}`, 'utf8'))
    .join();
  const links = [...source.matchAll(/<ManualLink\s+page="([\w-]+)"(?:\s+section="([^"]+)")?/g)];
  expect(links.length).toBeGreaterThan(3);
  const sections = Object.values(TABLE_SECTIONS).map((section) => ['format', section]);
  expect([...links.map((link) => link.slice(1)), ...sections].filter(isBroken)).toEqual([]);
});
