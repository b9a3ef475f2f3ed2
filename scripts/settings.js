// npm run docs:settings: writes the settings of src/service/config.ts into the manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { table, withSection } from '../dist/bench/markdown.js';
import { LIMITS, OPTIONS } from '../dist/src/service/config.js';

const PAGE = 'docs/operations.md';

function tableOf(settings, heading) {
  const rows = Object.values(settings).map(({ variable, fallback, description }) => [
    `\`${variable}\``,
    fallback?.toLocaleString('en-US') || 'none',
    description,
  ]);
  return table(['variable', 'default', heading], rows);
}

const page = withSection(readFileSync(PAGE, 'utf8'), 'options', tableOf(OPTIONS, 'meaning'));
writeFileSync(PAGE, withSection(page, 'limits', tableOf(LIMITS, 'bounds')));
