import express, { type RequestHandler } from 'express';
import type { Config } from '../../service/config.js';
import { messageOf } from '../../system/errors.js';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import { tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import { parseJson, replaceAt } from '../../threads/large-body.js';
import { limitedBody } from '../limits/request-size.js';

const LARGE_BYTES = 256 * 1024;

/** Reads a request's JSON. In a large one, each scenario document becomes a `Call` that only a thread opens. */
export function graphqlBody(config: Config): RequestHandler[] {
  return [
    limitedBody((limit) => express.raw({ type: 'application/json', limit }), config),
    async (request, _response, next) => {
      const bytes: Buffer = request.body ?? Buffer.alloc(0);
      const deferred = bytes.length > LARGE_BYTES ? await deferDocuments(bytes, config) : undefined;
      // Apollo takes a missing body for a mistake in the server's setup.
      request.body = deferred || (bytes.length > 0 && parseHere(bytes)) || {};
      next();
    },
  ];
}

function parseHere(bytes: Buffer): unknown {
  try {
    return parseJson(bytes);
  } catch (error) {
    throw new InputError([invalid([], `The request is not JSON: ${messageOf(error)}`)]);
  }
}

async function deferDocuments(bytes: Buffer, config: Config): Promise<unknown> {
  // Whatever is wrong with the request, the usual way of reading it will say so.
  const split = await inThread(tasks.splitBody(bytes, config.maxQueryTokens)).catch(() => undefined);
  for (const { path, fingerprint } of split?.documents ?? []) {
    const document = tasks.valueAt(tasks.parseJson(bytes), path);
    // An idempotency key's request is hashed as JSON, where the fingerprint stands for the document.
    replaceAt(split?.body, path, Object.assign(document, { toJSON: () => fingerprint }));
  }
  return split?.body;
}
