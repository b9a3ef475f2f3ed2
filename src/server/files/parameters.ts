/** A file route's parameters. An unknown one is refused: a mistyped `dryRun` must not store anything. */
import type { Request } from 'express';
import { simplify } from '../../files/cells/text.js';
import { invalid, type Problem, quote, refuseIfAny } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { joinWords } from '../../scenario/messages/wording.js';

export interface Parameter<Value> {
  expected: string;
  /** Takes every value that is given for it. Undefined where they are not valid. */
  parse(texts: string[]): Value | undefined;
}

export type Values<Parameters> = {
  [Name in keyof Parameters]?: Parameters[Name] extends Parameter<infer Value> ? Value : never;
};

export type Entry = [name: string, text: string];

function single<Value>(expected: string, parse: (text: string) => Value | undefined): Parameter<Value> {
  return {
    expected: `${expected}, given once`,
    parse: (texts) => (texts.length === 1 ? parse(texts[0]) : undefined),
  };
}

export function oneOf<Value extends string>(values: readonly Value[]): Parameter<Value> {
  return single(joinWords(values, 'or'), (text) => values.find((value) => value === text.toLowerCase()));
}

export const TEXT = single('text', (text) => text || undefined);
export const LIST: Parameter<string[]> = { expected: 'text', parse: (texts) => texts };
export const REVISION = single('a whole number', (text) =>
  /^\d{1,9}$/.test(text) ? Number(text) : undefined,
);
export const FLAG = single('true or false', (text) =>
  /^(true|1|yes|)$/i.test(text) ? true : /^(false|0|no)$/i.test(text) ? false : undefined,
);
export const SHRINKAGE = single<number | 'auto'>('auto, or a number from 0 to 1', (text) =>
  text === 'auto' ? text : /^(0|0?\.\d+|1(\.0+)?)$/.test(text) ? Number(text) : undefined,
);

export function queryOf(request: Request): Entry[] {
  return [...new URLSearchParams(request.originalUrl.replace(/^[^?]*/, ''))];
}

/** Names match in any spelling, so the command line's `date-order` is `dateOrder` too. */
export function readParameters<Parameters extends Record<string, Parameter<unknown>>>(
  entries: Entry[],
  parameters: Parameters,
): Values<Parameters> {
  const names = Object.keys(parameters);
  const problems: Problem[] = [];
  const given = new Map<string, string[]>();
  for (const [written, text] of entries) {
    const name = names.find((known) => simplify(known) === simplify(written));
    const hint = (): string => didYouMean(written, names) || ` It takes ${joinWords(names) || 'none'}.`;
    if (name) given.set(name, [...(given.get(name) ?? []), text]);
    else problems.push(invalid([], `This route has no parameter ${quote(written)}.${hint()}`));
  }
  const values = [...given].map(([name, texts]) => {
    const value = parameters[name].parse(texts);
    if (value === undefined) problems.push(invalid([name], `${name} must be ${parameters[name].expected}.`));
    return [name, value];
  });
  refuseIfAny(problems);
  return Object.fromEntries(values);
}
