// Bundles the page into dist/web and the report's renderer into dist/report,
// unless nothing that went into them has changed.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import process from 'node:process';
import { gzipSync } from 'node:zlib';

/** Lists the project's files in the last bundle, since the page also uses some from outside src/web. */
const SOURCES = 'dist/web/.sources.json';

function isCurrent() {
  if (!existsSync(SOURCES)) return false;
  const builtAt = statSync(SOURCES).mtimeMs;
  const own = readdirSync('src/web', { recursive: true })
    .filter((file) => !file.startsWith('generated'))
    .map((file) => join('src/web', file));
  return [...own, ...JSON.parse(readFileSync(SOURCES, 'utf8')), 'package-lock.json'].every(
    (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs < builtAt,
  );
}

if (!isCurrent()) {
  // A test runner sets this to "test", which would bundle React's development build.
  process.env.NODE_ENV = 'production';
  const { createBuilder } = await import('vite');
  const builder = await createBuilder({ configFile: 'src/web/vite.config.ts' });
  const report = await builder.build(builder.environments.report);
  const page = await builder.build(builder.environments.client);
  const sources = [...report.output, ...page.output]
    .flatMap((chunk) => chunk.moduleIds ?? [])
    .filter((id) => !id.includes('\0') && existsSync(id))
    .map((id) => relative('.', id))
    .filter((file) => !file.includes('node_modules'));
  // The server sends these in place of the assets of the same names. Fonts are compressed already.
  mkdirSync('dist/web/gzip');
  for (const file of readdirSync('dist/web/assets').filter((name) => !/\.woff2?$/.test(name))) {
    writeFileSync(`dist/web/gzip/${file}`, gzipSync(readFileSync(`dist/web/assets/${file}`)));
  }
  writeFileSync(SOURCES, JSON.stringify(sources));
}
