import { enumType, objectType } from 'nexus';
import { source } from './source.js';

export const UserErrorCode = enumType({
  name: 'UserErrorCode',
  description: 'The kind of a mistake.',
  members: [
    { name: 'INVALID', description: 'A value is not allowed.' },
    { name: 'NOT_FOUND', description: 'Something that the input names does not exist.' },
    { name: 'CONFLICT', description: 'The input clashes with what is stored, as a stale edit does.' },
    { name: 'LIMIT_EXCEEDED', description: 'The input is past one of the limits of this installation.' },
  ],
});

export const UserError = objectType({
  name: 'UserError',
  description: 'A mistake that the caller can correct. A mutation that returns any has changed nothing.',
  sourceType: source('src/scenario/messages/problems', 'Problem'),
  definition(t) {
    t.nonNull.field('code', { type: 'UserErrorCode', description: 'The kind of mistake, for programs.' });
    t.nonNull.string('message', { description: 'What is wrong, for people.' });
    t.nonNull.list.nonNull.string('path', {
      description:
        'Where it is in the input or document, such as ["demand", "3", "mean"]. Rows count from 0.',
    });
  },
});
