/** The unit that a column's own header states. What it cannot convert must not mislead. */
import { quote } from '../../scenario/messages/problems.js';
import type { Location, Report } from '../report.js';
import { MAPPED, type Column } from '../tables/header.js';
import { fitting, measureOf, type Measure } from './measures.js';
import { splitBrackets, statementIn, unitStatedBy, type Unit } from './unit.js';

export interface StatedUnit {
  unit: Unit;
  /** The words that state it, and where they stand. */
  text: string;
  at: Location;
  /** The user has said so, and nothing in the sheet counts against that. */
  isFinal?: boolean;
}

export function sayTheUnit({ label, field }: Column): string {
  const { perDay, perPeriod, subject } = measureOf(field);
  const example = perDay ? 'per day' : perPeriod ? 'per year' : subject === 'time' ? 'days' : 'units';
  return `The option "map" can give the unit, as in ${quote(`${label}=${field} (${example})`)}.`;
}

/** The unit in a text that is there to state one, such as "week" for a rate. */
export function unitIn(text: string, { perDay, perPeriod }: Measure): Unit {
  const { span, ...unit } = unitStatedBy(text).unit;
  if (!span) return unit;
  return perDay || perPeriod ? { per: span, ...unit } : { span, ...unit };
}

export function headerUnit(column: Column, at: Location, report: Report): StatedUnit {
  const { field, label, mappedUnit, wording = label } = column;
  const measure = measureOf(field);
  if (mappedUnit) return { unit: unitIn(mappedUnit, measure), text: mappedUnit, at, isFinal: true };
  const { name, bracketed = '' } = splitBrackets(wording);
  const text = label === wording ? label : bracketed || name;
  const inName = statementIn(name).unit;
  const inBrackets =
    bracketed === 'm' && measure.subject === 'distance' ? { distance: 0.001 } : unitIn(bracketed, measure);
  if (field === 'latitude' || field === 'longitude') {
    const isReversed = inBrackets.isReversed || /(^|[ (°])(w|s|west|south)\)?$/i.test(wording);
    return { unit: isReversed ? { isReversed } : {}, text, at };
  }

  const unit = { ...fitting(inName, measure), ...fitting(inBrackets, measure) };
  const { rest, isVague } = unitStatedBy(bracketed);
  const { per, span, scale, pack, distance } = inBrackets;
  const isLost = (aspect: keyof Unit): boolean => aspect in inBrackets && !(aspect in unit);
  const isOtherTime = (per ?? span ?? { days: 1 }).days !== 1;
  const countsTime = measure.perDay || measure.subject === 'time';
  const isUnclear = isVague && !distance && !inName.per && !per && (countsTime || !/\d/.test(bracketed));
  const cannotConvert =
    isUnclear || isLost('percent') || isLost('scale') || (countsTime && isOtherTime && isLost('per'));
  const isMapped = column.rank === MAPPED;
  // To map a header that is known anyway is to say that its figures count as they are.
  if ((isMapped && cannotConvert) || (column.isConfirmed && (isOtherTime || scale))) {
    report.warn(at, `Read as it stands, though the header says ${quote(bracketed)}. ${sayTheUnit(column)}`);
    return { unit: {}, text, at, isFinal: true };
  }
  const isCounted = pack === undefined || measure.perUnit || pack === 'units' || pack === 'pieces';
  const isUnused = rest !== '' || !isCounted || (isOtherTime && (isLost('per') || isLost('span')));
  if (cannotConvert) {
    report.fail(
      at,
      `${field} cannot be converted from the unit ${quote(bracketed)}. Convert the figures. ${sayTheUnit(column)}`,
    );
  } else if (isUnused && field !== 'quantity' && !isMapped) {
    report.warn(
      at,
      `Read as ${field}. The unit ${quote(Object.keys(unit).length > 1 && rest ? rest : bracketed)} is not converted.`,
    );
  }
  // The converter refuses a quantity in a currency.
  const currency = inBrackets.currency ?? inName.currency;
  if (currency && measure.subject === 'quantity' && !isMapped) unit.currency = currency;
  return { unit, text, at };
}
