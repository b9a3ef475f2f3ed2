import { scalarType } from 'nexus';

export const Json = scalarType({
  name: 'JSON',
  description: 'Any JSON value. For a scenario, a document in the scenario format.',
  sourceType: 'unknown',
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
