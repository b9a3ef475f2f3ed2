import { type CodeTable, NOUNS } from '../tables/fields.js';
import { quote } from '../messages/problems.js';
import { CODE_TABLES } from '../tables/rows.js';
import { didYouMean } from '../messages/suggest.js';
import type { Scenario } from '../types.js';

/** Each suggestion reads every code, so a file full of wrong ones gets suggestions for the first few only. */
const MOST_SUGGESTIONS = 200;

/** A zone is known by the products that are kept in it. */
type Named = CodeTable | 'zones';

/** The codes that rows may refer to. */
export class KnownCodes {
  private readonly codes = new Map<Named, Set<string>>();
  private readonly hints = new Map<string, string>();

  static of(scenario: Scenario): KnownCodes {
    const known = new KnownCodes();
    for (const table of CODE_TABLES) known.learn(table, scenario[table] ?? []);
    known.codes.set('zones', new Set(scenario.products.flatMap(({ zone }) => zone ?? [])));
    return known;
  }

  learn(table: CodeTable, rows: readonly { code: string }[]): void {
    this.codes.set(table, new Set(rows.map((row) => row.code)));
  }

  /** A table that could not be read has its own problem, and references to it are not held against anyone. */
  faultOf(table: Named, code: string): string | undefined {
    const codes = this.codes.get(table);
    if (!codes || codes.has(code)) return undefined;
    const message =
      table === 'zones'
        ? `No product has the zone ${quote(code)}.`
        : `There is no ${NOUNS[table]} ${quote(code)}.`;
    if (!this.hints.has(message) && this.hints.size < MOST_SUGGESTIONS) {
      this.hints.set(message, didYouMean(code, codes));
    }
    return message + (this.hints.get(message) ?? '');
  }
}
