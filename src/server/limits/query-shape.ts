/** Limits on a query's text. They come before validation, whose own time grows with the square of some shapes. */
import { type DocumentNode, type FragmentDefinitionNode, Kind, Lexer, parse } from 'graphql';
import { type SelectionSetNode, Source, TokenKind } from 'graphql';
import { type Config, pastLimit } from '../../service/config.js';
import { Refusal } from '../http/refusal.js';

/** Validation compares every two fields, and every two fragments, that meet at one place of the response. */
const MOST_REPEATS = 100;

/** One place in the response. */
interface Place {
  depth: number;
  repeats: number;
  below: Map<string, Place>;
}

export function parseWithinLimits(query: string, config: Config): DocumentNode {
  if (query.length > config.maxQueryMegabytes * 2 ** 20)
    refuse(pastLimit('The query has', 'MB', 'maxQueryMegabytes', config));
  // The lexer makes a token of every comment in a row at once.
  if (query.split('#', config.maxQueryTokens + 1).length > config.maxQueryTokens)
    refuse(pastLimit('The query has', 'comments', 'maxQueryTokens', config));
  if (hasMoreTokens(query, config.maxQueryTokens))
    refuse(`${pastLimit('The query has', 'tokens', 'maxQueryTokens', config)} Send data as variables.`);
  try {
    const document = parse(query);
    checkShape(document, config);
    return document;
  } catch (error) {
    if (error instanceof RangeError) refuse('The query is nested too deeply.');
    throw error;
  }
}

function hasMoreTokens(query: string, most: number): boolean {
  if (query.length <= most) return false;
  const lexer = new Lexer(new Source(query));
  for (let count = 0; count <= most; count++) if (lexer.advance().kind === TokenKind.EOF) return false;
  return true;
}

export function fragmentsOf({ definitions }: DocumentNode): Record<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return Object.setPrototypeOf(Object.fromEntries(fragments.map((each) => [each.name.value, each])), null);
}

function checkShape(document: DocumentNode, config: Config): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<SelectionSetNode>();
  const open = new Set<SelectionSetNode>();
  let fields = 0;

  function walk(set: SelectionSetNode | undefined, place: Place): void {
    // Validation reports an unknown fragment, and one that spreads itself.
    if (!set || open.has(set)) return;
    reached.add(set);
    open.add(set);
    for (const selection of set.selections) {
      if (++fields > config.maxQueryFields)
        refuse(pastLimit('The query has', 'fields', 'maxQueryFields', config));
      if (selection.kind === Kind.FIELD) {
        const below = visit(place, (selection.alias ?? selection.name).value);
        if (below.depth > config.maxQueryDepth)
          refuse(pastLimit('The query has', 'levels', 'maxQueryDepth', config));
        walk(selection.selectionSet, below);
      } else {
        visit(place, 'a fragment');
        const fragment =
          selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments[selection.name.value];
        walk(fragment?.selectionSet, place);
      }
    }
    open.delete(set);
  }

  const operations = document.definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION);
  const definedFragments = document.definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
  for (const { selectionSet } of [...operations, ...definedFragments]) {
    if (!reached.has(selectionSet)) walk(selectionSet, { depth: 0, repeats: 0, below: new Map() });
  }
}

function visit({ below, depth }: Place, name: string): Place {
  const place = below.get(name) ?? { depth: depth + 1, repeats: 0, below: new Map() };
  below.set(name, place);
  if (++place.repeats > MOST_REPEATS)
    refuse(`The query asks for ${name} more than ${MOST_REPEATS} times in one place.`);
  return place;
}

function refuse(message: string): never {
  throw new Refusal('LIMIT_EXCEEDED', message);
}
