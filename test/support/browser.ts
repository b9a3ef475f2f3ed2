import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';

/**
 * A browser for the tests of this file. The function returned opens a fresh page at a path of the server.
 * The test then fails on any request to another host, and on any console error but those that it expects.
 */
export function useBrowser(server: { url: string }) {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  return async (path?: string, { expected = undefined as RegExp | undefined, width = 1280 } = {}) => {
    const page = await browser.newPage({
      baseURL: server.url,
      viewport: { width, height: 800 },
      reducedMotion: 'reduce',
    });
    page.setDefaultTimeout(60_000);
    const faults: string[] = [];
    const checkHost = (url: string) => {
      const { host } = new URL(url);
      if (host && host !== new URL(server.url).host) faults.push(`A request to ${url}`);
    };
    page.on('request', (request) => checkHost(request.url()));
    page.on('websocket', (socket) => checkHost(socket.url()));
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on('console', (message) => {
      if (message.type() === 'error' && !expected?.test(message.text())) faults.push(message.text());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    if (path) await page.goto(path);
    return page;
  };
}

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });

export const link = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('link', { name, exact: true });

/** Waits until the page shows the text. */
export const shows = (within: Page | Locator, text: string | RegExp) =>
  within.getByText(text).first().waitFor();

export const figureOf = (page: Page, name: string) =>
  page.getByRole('group', { name, exact: true }).locator('.value').innerText();

/** The texts of a table's body, once it has one. */
export async function cellsOf(page: Page, name: string) {
  const rows = page.getByRole('table', { name, exact: true }).locator('tbody tr');
  await rows.first().waitFor();
  return rows.evaluateAll((all) =>
    all.map((row) => [...row.children].map((cell) => cell.textContent.trim())),
  );
}

/** Once nothing is loading, the page passes axe's checks and is no wider than its window. */
export async function expectAccessible(page: Page) {
  await page.locator('.loading').first().waitFor({ state: 'detached' });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({
      resultTypes: ['violations'],
    });
    const { scrollWidth, clientWidth } = document.documentElement;
    return [
      ...violations.flatMap(({ id, nodes }) =>
        nodes.slice(0, 3).map(({ html }) => `${id}: ${html.slice(0, 200)}`),
      ),
      ...(scrollWidth > clientWidth
        ? [`The page is ${scrollWidth} wide, in a window of ${clientWidth}.`]
        : []),
    ];
  });
  expect(faults, page.url()).toEqual([]);
}

export const idInUrl = (page: Page) => new URL(page.url()).pathname.split('/')[2];

export async function dropFiles(page: Page, files: Record<string, string>) {
  await button(page, 'Import files').waitFor();
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

export async function downloadFromMenu(page: Page, item: string) {
  await button(page, 'Download').click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: item, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
