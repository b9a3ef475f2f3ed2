// Prisma's schema engine, compiled to WebAssembly: the SQL that leads from one set of models to another.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';

const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'schema_engine_bg.wasm')), {
  './schema_engine_bg.js': bindings,
});
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

export function readModels() {
  return readdirSync('prisma')
    .filter((file) => file.endsWith('.prisma'))
    .map((file) => ({ path: file, content: readFileSync(`prisma/${file}`, 'utf8') }));
}

/** Each side is a list of files as `readModels` gives them. No database is touched. */
export async function diffModels(before, after) {
  const ok = (value) => ({ ok: true, value, map: (change) => ok(change(value)) });
  const connection = {
    provider: 'postgres',
    adapterName: 'none',
    getConnectionInfo: () => ok({ supportsRelationJoins: true }),
    queryRaw: async () => ok({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: async () => ok(0),
    executeScript: async () => ok(),
    startTransaction: async () => ok(),
    dispose: async () => ok(),
  };
  const connect = async () => ok(connection);
  const adapter = { provider: 'postgres', adapterName: 'none', connect, connectToShadowDb: connect };
  const datamodels = after.map(({ path, content }) => [path, content]);
  const engine = await bindings.SchemaEngine.new({ datamodels }, () => {}, adapter);
  const side = (files) => (files.length > 0 ? { tag: 'schemaDatamodel', files } : { tag: 'empty' });
  const { stdout } = await engine.diff({
    from: side(before),
    to: side(after),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}
