/** Checks that an argument has the shape that its type promises, since a caller in JavaScript can pass anything. */
import { faultOfValue } from '../scenario/checks/values.js';
import type { FieldKind } from '../scenario/tables/fields.js';
import { invalid, type Problem, quote } from '../scenario/messages/problems.js';
import { isAbsent, isRow } from '../scenario/tables/rows.js';

type Path = (string | number)[];
export type Shape = (value: unknown, path: Path) => Problem[];

/** `faultOf` gives the rest of a sentence that starts with the value's name. */
export function where(faultOf: (value: unknown) => string | false | undefined): Shape {
  return (value, path) => {
    const fault = isAbsent(value) ? 'is required.' : faultOf(value);
    const name = path.findLast((step) => typeof step === 'string') ?? 'The argument';
    return fault
      ? [invalid(path, `${typeof path.at(-1) === 'number' ? `An item of ${name}` : name} ${fault}`)]
      : [];
  };
}

export function cell(kind: FieldKind): Shape {
  return where((value) => faultOfValue(kind, value));
}

export function optional(shape: Shape): Shape {
  return (value, path) => (isAbsent(value) ? [] : shape(value, path));
}

export function listOf(item: Shape): Shape {
  return (value, path) =>
    Array.isArray(value)
      ? Array.from(value, (each, index) => item(each, [...path, index])).flat()
      : where(() => `must be a list, but is ${quote(value)}.`)(value, path);
}

/** Fields that are not named here may hold anything. */
export function objectOf(fields: Record<string, Shape>): Shape {
  return (value, path) =>
    isRow(value)
      ? Object.entries(fields).flatMap(([name, shape]) => shape(value[name], [...path, name]))
      : where(() => `must be an object, but is ${quote(value)}.`)(value, path);
}

export function each(names: readonly string[], shape: Shape): Record<string, Shape> {
  return Object.fromEntries(names.map((name) => [name, shape]));
}
