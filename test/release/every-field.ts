import { readFileSync } from 'node:fs';
import { buildSchema, getNamedType, isLeafType, isRequiredArgument } from 'graphql';
import { fixture } from './released.js';

const schema = buildSchema(readFileSync(fixture('schema.graphql'), 'utf8'));

/** Within another object these are only named, since they lead back to it. */
const NAMED = ['Scenario', 'Run', 'Study', 'ApiKey'];
/** The diagnosis is not stored, and the others repeat `nodes`. */
const SKIPPED = ['diagnosis', 'edges', 'pageInfo'];

/** Selects all that the released schema has below a type. */
export function everyField(typeName: string): string {
  const selections = Object.values(schema.getType(typeName).getFields())
    .filter(({ name, args }) => !SKIPPED.includes(name) && !args.some(isRequiredArgument))
    .map(({ name, args, type }) => {
      const inner = getNamedType(type);
      const field = args.some((arg) => arg.name === 'first') ? `${name}(first: 20)` : name;
      if (isLeafType(inner)) return field;
      if (NAMED.includes(inner.name)) return `${field} { id }`;
      const isReference = ['dc', 'product', 'retailer'].includes(name);
      return `${field} ${isReference ? '{ code name }' : everyField(inner.name)}`;
    });
  return `{ ${selections.join(' ')} }`;
}
