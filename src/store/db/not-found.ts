import { InputError, quote } from '../../scenario/messages/problems.js';

export function notFound(kind: string, id: string, path: string[]): InputError {
  return new InputError([{ code: 'NOT_FOUND', message: `There is no ${kind} ${quote(id)}.`, path }]);
}
