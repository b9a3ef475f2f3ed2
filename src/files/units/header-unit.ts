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
  const inName = statementIn(name).unit;
  const inBrackets = unitIn(bracketed, measure);
  const { rest, isVague } = unitStatedBy(bracketed);
  const { per, span, scale, pack, currency, percent } = inBrackets;

  if (field === 'latitude' || field === 'longitude') {
    const isReversed = inBrackets.isReversed || /(^|[ (°])(w|s|west|south)\)?$/i.test(wording);
    return { unit: isReversed ? { isReversed } : {}, text: wording, at };
  }
  const isOtherTime = (per ?? span ?? { days: 1 }).days !== 1;
  if (column.rank === MAPPED && (isOtherTime || isVague || scale || (percent && !measure.isRatio))) {
    report.warn(at, `Read as it stands, though the header says ${quote(bracketed)}. ${sayTheUnit(column)}`);
    return { unit: {}, text: label, at, isFinal: true };
  }
  const isPriced = measure.subject === 'quantity' && (currency ?? inName.currency);
  const unit = { ...fitting(inName, measure), ...fitting(inBrackets, measure) };
  const isLost = (aspect: keyof Unit): boolean => aspect in inBrackets && !(aspect in unit);
  const countsTime = measure.perDay || measure.subject === 'time';
  const isUnclear = isVague && !inName.per && !per && (countsTime || !/\d/.test(bracketed));
  if (bracketed === 'm' && measure.subject === 'distance') unit.distance = 0.001;
  else if (
    isUnclear ||
    isLost('percent') ||
    isLost('scale') ||
    (countsTime && isOtherTime && isLost('per'))
  ) {
    report.fail(
      at,
      `${field} cannot be converted from the unit ${quote(bracketed)}. Convert the figures. ${sayTheUnit(column)}`,
    );
  } else {
    const isCounted = pack === undefined || pack === 'units' || pack === 'pieces';
    const isUnused = rest !== '' || !isCounted || (isOtherTime && (isLost('per') || isLost('span')));
    if (isUnused && field !== 'quantity' && column.rank !== MAPPED) {
      const what = Object.keys(unit).length > 1 && rest ? rest : bracketed;
      report.warn(at, `Read as ${field}. The unit ${quote(what)} is not converted.`);
    }
  }
  return {
    unit: isPriced && column.rank !== MAPPED ? { ...unit, currency: isPriced } : unit,
    text: label === wording ? label : bracketed || name,
    at,
  };
}
