import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS, OPTIONS, readConfig } from '../src/service/config.js';
import { packagePath } from '../src/system/paths.js';

test('the manual lists every setting; `npm run docs:settings` makes it so', () => {
  const rows = readFileSync(packagePath('docs/operations.md'), 'utf8')
    .split('\n')
    .filter((line) => /^\| `[A-Z_]+`/.test(line))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  expect(rows).toEqual(
    Object.values({ ...OPTIONS, ...LIMITS }).map(({ variable, fallback, description }) => [
      `\`${variable}\``,
      fallback?.toLocaleString('en-US') || 'none',
      description,
    ]),
  );
});

test('a variable sets its setting, and an empty one is as good as none', () => {
  const config = readConfig({ LARDER_MAX_LANES: ' 12 ', LARDER_LOG_LEVEL: 'WARN', LARDER_MAX_SOCKETS: '' });
  expect(config).toEqual({ ...readConfig({}), maxLanes: 12, logLevel: 'warn' });
});

test('every mistake is named at once, without its value', () => {
  const env = {
    DATABASE_URL: 'mysql://user:secret@host/db',
    LARDER_MAX_REQUEST_MEGABYTES: '9000',
    LARDER_MAX_PAGE_SIZE: '2.5',
  };
  expect(() => readConfig(env)).toThrow(
    /^DATABASE_URL must be (?!.*secret).*\nLARDER_MAX_REQUEST_MEGABYTES must be .* 500\.\nLARDER_MAX_PAGE_SIZE must be a whole/,
  );
});
