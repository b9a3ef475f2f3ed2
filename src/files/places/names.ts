import { simplify } from '../cells/text.js';

/** Letters that have no accent to drop. */
const PLAIN: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
};

/** Equal for the spellings of one name: `St. Pölten` and `Sankt Polten`. */
export function nameKey(name: string): string {
  const words = name
    .toLowerCase()
    .replace(/[ßøłđðþæœı]/g, (letter) => PLAIN[letter])
    .replace(/\b(sainte?|sankt|sint|ste)\b/g, 'st')
    .replace(/\bfort\b/g, 'ft')
    .replace(/\bmount\b/g, 'mt');
  return simplify(words);
}

/** `Köln` is also written `Koeln`. */
export function nameKeys(name: string): string[] {
  const spelt = name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[äöüøå]/g, (letter) => ({ ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' })[letter]!);
  return [...new Set([name, spelt].map(nameKey))].filter((key) => key !== '');
}

const QUALIFIER =
  /\s*[(/].*|\s(?:am|an der|im|in|bei|ob der|vor der|upon|on|sur|aan den?|nad|de la|a\. ?[dm]\.|i\. ?br?\.)[\s-]?(?<=[\s.-]).*|-(?:upon|on|sur|en)-.*/i;

/** `Frankfurt am Main` and `Frankfurt (Oder)` are both called Frankfurt. */
export function shortName(name: string): string {
  return name.replace(QUALIFIER, '');
}
