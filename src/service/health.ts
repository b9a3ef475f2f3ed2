import { setTimeout as sleep } from 'node:timers/promises';
import { Router } from 'express';
import type { Services } from './services.js';

const LONGEST_WAIT_MS = 3000;

/** /healthz says that the process answers, and /readyz that it can read its tables. */
export function healthRoutes({ db }: Pick<Services, 'db'>): Router {
  // These need no key, so all who ask at once share one query.
  let probe: Promise<boolean> | undefined;
  const databaseAnswers = (): Promise<boolean> =>
    (probe ??= db.apiKey
      .findFirst({ select: { id: true } })
      .then(
        () => true,
        () => false,
      )
      .finally(() => (probe = undefined)));

  return Router()
    .get('/healthz', (_request, response) => void response.json({ status: 'ok' }))
    .get('/readyz', async (_request, response) => {
      const ready = await Promise.race([databaseAnswers(), sleep(LONGEST_WAIT_MS, false, { ref: false })]);
      response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'The database cannot be reached.' });
    });
}
