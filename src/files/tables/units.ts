/** A unit in a header, as in "Lead time (weeks)". Only percentages are converted, so the rest must not mislead. */
import { quote } from '../../scenario/problems.js';
import type { Location, Report } from '../report.js';

const BRACKETED = /^(.*\S)\s*(?:[([]([^()[\]]*)[)\]]|(%|\p{Sc}))\s*\*?$/u;
const MULTIPLE = /000|thousand|million|\b(k|m|mn|mio|tsd|teur|k(eur|usd|gbp)|m(eur|usd))\b|万|千/i;
const NOT_DAYS = /week|\bwks?\b|month|\bmo\b|quarter|year|annual|\byrs?\b|hour|\bh(rs?)?\b|\bmin/i;
const IN_DAYS = /Days$|^(mean|stdDev|leadTimeStdDev|decayRate|distancePerDay)$/;
const HARMLESS =
  /^((\p{Sc}|°|deg(rees)?|days?|daily|d|units?|pcs|per|a|in|eur|usd|gbp|chf|cny|rmb|optional|required)[ /]*)*$/iu;

export function splitUnit(label: string): { name: string; unit?: string } {
  const [, name = label, bracketed, sign] = BRACKETED.exec(label) ?? [];
  const unit = (bracketed ?? sign)?.trim();
  return { name, unit: unit && /^(in )?(%|percent|pct)$/i.test(unit) ? '%' : unit };
}

export function checkUnit(field: string, unit: string, at: Location, report: Report): void {
  if (unit === '%' || MULTIPLE.test(unit) || (IN_DAYS.test(field) && NOT_DAYS.test(unit))) {
    const expected = IN_DAYS.test(field) ? 'counts in days and single units' : 'is a plain amount';
    const advice = 'Convert the figures, or use the option "map" to take them as they are.';
    report.fail(at, `The header gives the unit ${quote(unit)}, but ${field} ${expected}. ${advice}`);
  } else if (unit.length > 30 || !HARMLESS.test(unit)) {
    report.warn(at, `Read as ${field}. The unit ${quote(unit)} is not converted.`);
  }
}
