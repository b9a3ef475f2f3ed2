import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command } from 'commander';
import { packagePath } from '../../src/system/paths.js';
import { withOwnServer } from '../own-server.js';
import { Api } from './api.js';
import { classicStudies } from './classic.js';

import { checkReference } from './reference.js';

const { url, key, out, reference } = new Command('studies')
  .description("run the classic studies through the API, and draw the manual's plots")
  .option('--url <url>', 'a server that is running, where the studies then stay (default: a temporary one)')
  .option('--key <key>', 'its API key')
  .option('--out <dir>', 'where to write the plots', packagePath('docs/plots'))
  .option('--reference <dir>', 'also sweep daskin-88.json from this folder, and check it against optima.json')
  .parse()
  .opts<{ url?: string; key?: string; out: string; reference?: string }>();

async function runStudies(origin: string): Promise<void> {
  const api = new Api(origin, key);
  await mkdir(out, { recursive: true });
  for await (const [name, svg] of classicStudies(api)) await writeFile(join(out, `${name}.svg`), svg);
  console.log(`The plots are in ${out}.`);
  if (reference && !(await checkReference(api, reference))) process.exitCode = 1;
}

await (url ? runStudies(url) : withOwnServer([], runStudies));
