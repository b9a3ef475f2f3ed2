import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { readConfig } from '../service/config.js';
import type { ServeOptions } from '../server/serve.js';
import { aborted, shutdownSignal } from '../system/shutdown.js';
import { dataDirOption, wholeNumberUpTo } from './flags.js';

const STOP_SECONDS = 25;

export const serveCommand = new Command('serve')
  .description('serve the API and the web page, with local workers')
  .option('--port <port>', 'the port to listen on; 0 takes a free one', wholeNumberUpTo(65535), 4000)
  .option('--host <host>', 'the address to listen on', '127.0.0.1')
  .addOption(dataDirOption())
  .option(
    '--workers <n>',
    'how many workers to start; 0 for none',
    wholeNumberUpTo(256),
    Math.min(4, availableParallelism()),
  )
  .option('--example', 'solve the example network once the server is ready')
  .action(async (options: ServeOptions & { example?: boolean }) => {
    const config = readConfig();
    const signal = shutdownSignal(STOP_SECONDS);
    const { serve } = await import('../server/serve.js');
    await serve(options, config, async (url, services, postgres) => {
      if (options.example) await (await import('./example.js')).solveExample(services, signal);
      const database = postgres
        ? `\nThe database is PostgreSQL ${postgres.version}, from ${postgres.bin}`
        : '';
      console.log(`Larder is ready at ${url}\nGraphQL is at ${url}/graphql${database}`);
      await aborted(signal);
    });
  });
