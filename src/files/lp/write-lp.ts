/** A scenario's conic form in the LP format, with quadratic rows, so that anyone can check a plan with their own solver. */
import { buildModel, type Model } from '../../model/model.js';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { conicForm } from './conic-form.js';
import { legendOf } from './legend.js';
import type { Cone, Part, Row } from './program.js';

const LINE_WIDTH = 200;
const CHUNK_LENGTH = 1 << 16;

/** The file in pieces of about 64 kB of ASCII. A large one would not fit into one string. Throws an InputError where freshness is PRICED. */
export function writeLp(scenario: Scenario): Generator<string> {
  if (scenario.settings.freshness === 'PRICED') {
    const message =
      'An LP file cannot hold PRICED freshness: the cost of expiry follows the normal distribution, which no cone expresses. ' +
      'Set settings.freshness to ALLOWANCE to write the model without it.';
    throw new InputError([invalid(['settings', 'freshness'], message)]);
  }
  return chunksOf(linesOf(buildModel(scenario)));
}

function* chunksOf(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

function* linesOf(model: Model): Generator<string> {
  const parts = conicForm(model);
  yield* legendOf(model);
  yield 'Minimize\n';
  yield* wrapped(' cost:', orZero(objectiveOf(parts)));
  yield 'Subject To\n';
  const free: string[] = [];
  for (const part of parts) {
    if (part.kind === 'row') yield* wrapped(` ${part.name}:`, rowWords(part));
    else if (part.kind === 'cone') yield* wrapped(` ${part.name}:`, coneWords(part));
    else if (part.domain === 'free') free.push(part.name);
  }
  yield 'Bounds\n';
  for (const name of free) yield ` ${name} free\n`;
  yield 'Binaries\n';
  yield* wrapped('', binariesOf(parts));
  yield 'End\n';
}

/** A binary is named even at no cost: it may be in no row, and readers refuse one that they have not met. */
function* objectiveOf(parts: Iterable<Part>): Generator<string> {
  for (const part of parts) {
    if (part.kind === 'variable' && (part.cost !== 0 || part.domain === 'binary'))
      yield term(part.cost, part.name);
  }
}

function* binariesOf(parts: Iterable<Part>): Generator<string> {
  for (const part of parts) if (part.kind === 'variable' && part.domain === 'binary') yield part.name;
}

function rowWords({ terms, sense, limit }: Row): string[] {
  return [...orZero([...terms].map(([name, coefficient]) => term(coefficient, name))), `${sense} ${limit}`];
}

function coneWords({ squares, under: [a, b] }: Cone): string[] {
  const left = [...squares].map(([name, coefficient]) => term(coefficient, `${name} ^2`));
  return ['[', ...left, term(-1, a === b ? `${a} ^2` : `${a} * ${b}`), ']', '<= 0'];
}

function term(coefficient: number, name: string): string {
  const size = Math.abs(coefficient);
  return `${coefficient < 0 ? '-' : '+'} ${size === 1 ? name : `${size} ${name}`}`;
}

/** The format has no empty sum, which is what a demand that no DC can reach leaves. */
function* orZero(terms: Iterable<string>): Generator<string> {
  let empty = true;
  for (const word of terms) {
    empty = false;
    yield word;
  }
  if (empty) yield term(0, 'nothing');
}

function* wrapped(start: string, words: Iterable<string>): Generator<string> {
  let line = start;
  for (const word of words) {
    if (line.length + word.length >= LINE_WIDTH) {
      yield `${line}\n`;
      line = ' ';
    }
    line += ` ${word}`;
  }
  if (line !== '') yield `${line}\n`;
}
