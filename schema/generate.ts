/** Writes the types against which resolvers are checked and, given --sdl, schema.graphql too. */
import { writeFileSync } from 'node:fs';
import { core } from 'nexus';
import { packagePath } from '../src/system/paths.js';
import { schemaConfig } from './index.js';
import { printApi } from './print.js';

const schema = await core.generateSchema({
  ...schemaConfig,
  shouldGenerateArtifacts: true,
  outputs: { typegen: packagePath('schema/generated/nexus.ts'), schema: false },
  contextType: { module: packagePath('schema/core/context.ts'), export: 'Context' },
  // Nexus writes imports without the extension that ES modules need.
  formatTypegen: (text) => text.replace(/(core\/context)"/, '$1.js"'),
});
if (process.argv.includes('--sdl')) writeFileSync(packagePath('schema/schema.graphql'), printApi(schema));
