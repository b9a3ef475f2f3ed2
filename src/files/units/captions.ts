/** What the text around a table says of its figures: a title, the sheet's name, a footnote. */
import { simplify } from '../cells/text.js';
import { fitting, type Measure } from './measures.js';
import { plainWords, splitBrackets, statementIn, unitStatedBy, type Unit } from './unit.js';
import { SUBJECTS } from './vocabulary.js';

/** Words that leave a caption about all of a table's figures. */
const GENERAL =
  /\b(all\w*|figures?|values?|numbers?|data|are|is|shown|stated|expressed|given|the|and|note|period\w*|basis|bucket|granularity|currency|wahrung|devise|moneda|uo?m|einheit|angaben|werte|zahlen|valeurs?|chiffres|valor[ei]s?|cifras|tou\w+|tod[oa]s|mean|average|avg|mittel\w*|durchschnitt\w*|moyenne?|medi[oa]|by|store|retailer|\d+)\b/g;
/** "Updated weekly" and "two deliveries a week" say how often something else happens. */
const OTHER_EVENT =
  /updat|refresh|\b(exported|sent|run|once|twice)\b|review|meeting|deliveries|\bdelivered|frequen|\bopen\b|aktualis|lieferungen|mise? a jour|actualiz/;

/** The figures were worked out from weekly ones, and may no longer be so. */
const DERIVED = /divided|\/ ?7|based on|\bfrom\b|derived|converted|\baus\b|umgerechnet/;
/** "Demand for 4 weeks" may be the total. */
const TOTAL_OVER_TIME = /\bfor \d+ (weeks|months)|\d[- ](week|month) (demand|sales|total|volume)/;

export interface CaptionedUnit {
  unit: Unit;
  /** The caption names no figure, so the unit is for whichever it fits. */
  isGeneral: boolean;
  /** The caption may be about something else, as "Weekly report" is. */
  isDoubtful: boolean;
}

/** A comma between words, a semicolon or a dash starts a new statement. */
export function clausesOf(caption: string): string[] {
  return caption.split(/[;|\n]|,(?!\d)| [-–—] |(?<=\p{L}{4})\. /u).filter((clause) => clause.trim() !== '');
}

/** `names` are the simplified names of this figure, and `rivals` those of the table's others. */
export function unitInClause(
  clause: string,
  measure: Measure,
  names: string[],
  rivals: string[],
): CaptionedUnit | undefined {
  const { unit: whole, rest } = statementIn(clause.replace(/\bby (?=day|week|month|quarter|year)/i, 'per '));
  const stated = { ...unitStatedBy(splitBrackets(clause).bracketed ?? '').unit, ...whole };
  if (measure.subject === 'distance' && /(\bin |[([])m[)\]]?\s*$/.test(clause)) stated.distance = 0.001;
  if (stated.currency && measure.subject !== 'money') delete stated.scale;
  const words = plainWords(clause);
  const isGeneral = rest.replace(GENERAL, '').trim() === '';
  const isSetOff = /[([:]|\b(in|en|em) /.test(words);
  // "Demand (week)" is a rate, and "Demand for the week" is not.
  const isRate = /[([:] ?\p{L}+ ?([)\]]|$)/u.test(words) && measure.perDay;
  const unit = fitting({ ...stated, per: stated.per ?? (isRate ? stated.span : undefined) }, measure);
  if (!isSetOff && !isGeneral) delete unit.span;
  if (!isSetOff && !/\bper\b|\bpro\b|\//.test(words)) delete unit.pack;
  if (/\b(thousand|million) \p{L}/u.test(words) && !isSetOff && !unit.currency && !stated.pack)
    delete unit.scale;
  if (OTHER_EVENT.test(rest)) delete unit.per;
  if (
    measure.perDay &&
    !unit.per &&
    TOTAL_OVER_TIME.test(words) &&
    !/aver|avg|mean/.test(words) &&
    SUBJECTS.quantity.test(rest)
  ) {
    return { unit: { per: { name: 'several weeks', days: Infinity } }, isGeneral: false, isDoubtful: true };
  }
  if (Object.keys(unit).length === 0) return undefined;
  if (unit.per && DERIVED.test(words)) return { unit, isGeneral: false, isDoubtful: true };

  const mentions = (name: string): boolean => name.length > 5 && simplify(rest).includes(name);
  const subjects = Object.entries(SUBJECTS).flatMap(([subject, pattern]) =>
    pattern.test(rest) ? subject : [],
  );
  if (names.some(mentions)) return { unit, isGeneral: false, isDoubtful: false };
  if (rivals.some(mentions) && !measure.follows) return undefined;
  if (subjects.length > 0) {
    return subjects.includes(measure.subject!) ? { unit, isGeneral: false, isDoubtful: false } : undefined;
  }
  const isExplicit = isSetOff || /\b(per|pro|par|por|je) |\//.test(words) || unit.currency !== undefined;
  return { unit, isGeneral: true, isDoubtful: !isGeneral && !isExplicit };
}
