import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between a process of the current test and the tests' Postgres, and fails as networks do. */
export async function startProxy(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const links = new Set<{ from; to }>();
  let paused = false;
  const server = createServer((client) => {
    const postgres = connect(Number(target.port), target.hostname);
    for (const link of [
      { from: client, to: postgres },
      { from: postgres, to: client },
    ]) {
      links.add(link);
      link.from.on('data', (bytes) => link.to?.write(bytes)).on('error', () => {});
      link.from.on('close', () => (links.delete(link), link.to?.end()));
      if (paused) link.from.pause();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => (server.close(), links.forEach(({ from }) => from.destroy())));
  return {
    url: databaseUrl.replace(`:${target.port}/`, `:${server.address().port}/`),
    /** The connections that are open now stay open, and all that they carry is dropped. */
    silence: () => links.forEach((link) => (link.to = undefined)),
    /** Nothing gets through, on new connections either, and nothing is lost. */
    pause: () => ((paused = true), links.forEach(({ from }) => from.pause())),
    resume: () => ((paused = false), links.forEach(({ from }) => from.resume())),
  };
}
