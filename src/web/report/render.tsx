/** What src/files/export/report.ts calls. The file holds its styles and its font, and has no script. */
import font from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline';
import { renderToStaticMarkup } from 'react-dom/server';
import type { ReportContent } from '../../files/export/report.js';
import { loadShapes, loadTowns } from '../map/atlas.js';
import { middleOf } from '../map/scene.js';
import { networkOf } from './network.js';
import styles from './report.css?inline';
import { Report } from './report.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";
const FONT_FACE = `@font-face{font-family:'Inter Variable';font-weight:100 900;src:url(${font})}`;

export async function renderReport(content: ReportContent): Promise<string> {
  const network = networkOf(content.scenario);
  const atlas = { shapes: await loadShapes(), towns: await loadTowns(middleOf(network)) };
  return `<!doctype html>${renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="content-security-policy" content={POLICY} />
        <meta name="viewport" content="width=760" />
        <title>{content.scenario.name}</title>
        <style>{FONT_FACE + styles}</style>
      </head>
      <body>
        <Report content={content} network={network} atlas={atlas} />
      </body>
    </html>,
  )}`;
}
