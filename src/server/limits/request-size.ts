import type { RequestHandler } from 'express';
import { type Config, pastLimit } from '../../service/config.js';
import { InputError } from '../../scenario/messages/problems.js';

/** Gives one of Express's body parsers its limit, and a message that names it. */
export function limitedBody(parser: (limit: number) => RequestHandler, config: Config): RequestHandler {
  const limit = Math.ceil(config.maxRequestMegabytes * 2 ** 20);
  const parse = parser(limit);
  const message = pastLimit('The request has', 'MB', 'maxRequestMegabytes', config);
  const tooLarge = (): InputError => new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
  return (request, response, next) => {
    // The parser would wait for the whole body before it refused.
    if (Number(request.headers['content-length']) > limit) return next(tooLarge());
    void parse(request, response, (error) => next(error?.type === 'entity.too.large' ? tooLarge() : error));
  };
}
