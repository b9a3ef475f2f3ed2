import { quote } from '../messages/problems.js';
import { unknownField } from '../messages/suggest.js';
import type { Complain } from './report.js';

export function checkFieldNames(row: object, known: readonly string[], complain: Complain): void {
  for (const name of Object.keys(row)) {
    // The path is stored and printed too, so it gets the escaped name.
    if (!known.includes(name)) complain([quote(name).slice(1, -1)], unknownField(name, known));
  }
}
