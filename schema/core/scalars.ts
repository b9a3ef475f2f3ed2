import { scalarType } from 'nexus';
import { Call } from '../../src/threads/call.js';

/** A scenario needs 5. Far deeper, a value could not be passed to a thread. */
const DEEPEST_JSON = 100;

function isShallow(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((part) => isShallow(part, levels - 1));
}

export const Json = scalarType({
  name: 'JSON',
  description: 'Any JSON value. For a scenario, a document in the scenario format.',
  sourceType: 'unknown',
  parseValue(value) {
    if (value instanceof Call || isShallow(value, DEEPEST_JSON)) return value;
    throw new TypeError(`JSON may be nested ${DEEPEST_JSON} deep.`);
  },
});

export const DateTime = scalarType({
  name: 'DateTime',
  description: 'A moment in ISO 8601 form, such as 2030-01-31T09:30:00.000Z.',
  sourceType: 'Date',
  serialize: (value) => new Date(value as Date).toISOString(),
  parseValue(value) {
    const time = typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(value) : NaN;
    if (Number.isNaN(time)) throw new TypeError('A DateTime is text such as 2030-01-31T09:30:00Z.');
    return new Date(time);
  },
});
