import { quote } from '../problems.js';
import { type CodeTable, NOUNS } from '../rows.js';
import { didYouMean } from '../suggest.js';

/** Each suggestion reads every code, so a file full of wrong ones gets suggestions for the first few only. */
const MOST_SUGGESTIONS = 200;

/** The codes that rows may refer to. */
export class KnownCodes {
  private readonly codes = new Map<CodeTable, Set<string>>();
  private readonly hints = new Map<string, string>();

  learn(table: CodeTable, rows: readonly { code: string }[]): void {
    this.codes.set(table, new Set(rows.map((row) => row.code)));
  }

  /** A table that could not be read has its own problem, and references to it are not held against anyone. */
  faultOf(table: CodeTable, code: string): string | undefined {
    const codes = this.codes.get(table);
    if (!codes || codes.has(code)) return undefined;
    const message = `There is no ${NOUNS[table]} ${quote(code)}.`;
    if (!this.hints.has(message) && this.hints.size < MOST_SUGGESTIONS) {
      this.hints.set(message, didYouMean(code, codes));
    }
    return message + (this.hints.get(message) ?? '');
  }
}
