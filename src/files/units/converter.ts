/**
 * Converts figures to the scenario's units once everything has been read, since those units may be set in another
 * sheet. Time, distance and multiples are converted. Currencies and packs cannot be, and so must not be mixed.
 */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { textOf } from '../cells/text.js';
import { describeLocation, type Location, type Report } from '../report.js';
import { locate, type Sheet } from '../sheet.js';
import { sayTheUnit, unitIn, type StatedUnit } from './header-unit.js';
import { conversionOf, fitting, measureOf, type Basis } from './measures.js';
import type { MeasuredColumn } from './surroundings.js';
import { isSameCurrency, isUnit, statementIn, type Currency, type Unit } from './unit.js';

/** Takes note of a row that has been read, with the unit that stood in its cell. */
export type NoteRow = (row: Row, rowIndex: number, written: string | undefined) => void;

/** Rows of one column that are in the same unit. */
interface Batch {
  column: MeasuredColumn;
  stated: StatedUnit[];
  unit: Unit;
  /** Undefined where there is nothing to do to them. */
  rows?: Row[];
}

const EVERY_PRODUCT = Symbol();

export class UnitConverter {
  private readonly batches: Batch[] = [];

  constructor(private readonly report: Report) {}

  column(sheet: Sheet, column: MeasuredColumn): NoteRow {
    const { unitColumns, label } = column;
    const plain = this.batch(column, column.stated);
    const others = new Map<string, Batch>();
    return (row, rowIndex, written) => {
      if (written === undefined && unitColumns.length === 0) return void plain.rows?.push(row);
      let key = written ?? '';
      for (const index of unitColumns) key += `\n${textOf(sheet.rows[rowIndex][index])}`;
      let batch = others.get(key);
      if (!batch) {
        const inRow = this.statedInRow(column, key.split('\n'), locate(sheet, rowIndex, label));
        others.set(key, (batch = this.batch(column, [...inRow, ...column.stated])));
      }
      batch.rows?.push(row);
    };
  }

  /** Call it once, when the numbers are settled. */
  settle(basis: Basis): void {
    const said = new Set<string>();
    for (const batch of this.batches) this.convert(batch, basis, said);
    this.refuseMixedCurrencies(basis);
    this.refuseMixedPacks();
  }

  private statedInRow(column: MeasuredColumn, texts: string[], at: Location): StatedUnit[] {
    const measure = measureOf(column.field);
    const isCounted = measure.subject === 'quantity';
    const hasOwnCurrency = column.stated[0]?.unit.currency;
    return texts.flatMap((text, position) => {
      const isInCell = position === 0;
      if (text === '' || (isInCell && column.stated[0]?.isFinal && statementIn(text).unit.currency))
        return [];
      const whole = unitIn(text, measure);
      const unit = fitting(whole, measure);
      if (isCounted && isInCell && whole.currency) unit.currency = whole.currency;
      else if (measure.perDay && /^m$/i.test(text) && !isInCell)
        Object.assign(unit, unitIn('month', measure));
      else if (isCounted && Object.keys(unit).length === 0) unit.pack = text.toUpperCase();
      if (unit.pack === 'units') unit.pack = 'pieces';
      // Beside "Cost (EUR)", a column of currencies is about something else.
      if (!isInCell && hasOwnCurrency) delete unit.currency;
      const mustFit = isInCell
        ? !whole.currency
        : measure.subject === 'time' || (!isUnit(text) && measure.perPeriod);
      if (mustFit && Object.keys(unit).length === 0) {
        this.report.fail(at, `${column.field} cannot be converted from the unit ${quote(text)}.`);
      }
      return { unit, text, at };
    });
  }

  private batch(column: MeasuredColumn, stated: StatedUnit[]): Batch {
    const unit: Unit = Object.assign({}, ...stated.map((each) => each.unit).reverse());
    const { per, span, scale, distance, perDistance, pack, isReversed } = unit;
    const isDaily = (per ?? span ?? { days: 1 }).days === 1 && !(per && measureOf(column.field).perPeriod);
    const needsRows =
      !isDaily || scale || distance || perDistance || isReversed || (pack && pack !== 'units');
    const batch = { column, stated, unit, rows: needsRows ? [] : undefined };
    this.batches.push(batch);
    return batch;
  }

  private convert(batch: Batch, basis: Basis, said: Set<string>): void {
    const { column, unit, rows = [] } = batch;
    const { field } = column;
    const measure = measureOf(field);
    const once = (kind: 'warn' | 'fail', at: Location, message: string): void => {
      const key = describeLocation({ ...at, row: undefined, column: undefined }) + message;
      if (!said.has(key)) this.report[kind](at, message);
      said.add(key);
    };
    if (measure.subject === 'quantity' && unit.currency) {
      const { at } = sourceOf(batch, 'currency');
      const advice = 'Export the quantities, or name their column with the option "map".';
      return once('fail', at, `The figures are money (${unit.currency.name}), not units. ${advice}`);
    }
    if (rows.length === 0) return;
    const conversion =
      measure.perUnit && unit.pack === 'trucks'
        ? 'is a price for a truck'
        : conversionOf(unit, measure, basis);
    const aspects = ['per', 'span', 'scale', 'distance', 'perDistance', 'isReversed', 'pack'] as const;
    const sources = [
      ...new Set(aspects.filter((aspect) => unit[aspect]).map((aspect) => sourceOf(batch, aspect))),
    ];
    const { at, text } = sources[0];
    if (typeof conversion === 'string') {
      return once(
        'fail',
        at,
        `${quote(text)} ${conversion}, which does not convert to ${field}. ${sayTheUnit(column)}`,
      );
    }
    if (measure.perUnit && unit.pack && !['units', 'pieces'].includes(unit.pack)) {
      once(
        'warn',
        sourceOf(batch, 'pack').at,
        `Read ${quote(sourceOf(batch, 'pack').text)} as the cost of one unit. That is right only if demand is counted in ${unit.pack}.`,
      );
    }
    if (conversion.factor === 1) return;
    for (const row of rows) {
      const value = row[field];
      if (typeof value === 'number') row[field] = Number((value * conversion.factor).toPrecision(12));
    }
    if (!sources[0].isFinal)
      once('warn', at, `Converted ${field} ${conversion.steps.join(' and ')}, because of ${quote(text)}.`);
  }

  private refuseMixedCurrencies(basis: Basis): void {
    const own = basis.currency === undefined ? undefined : statementIn(basis.currency).unit.currency;
    const seen: { currency: Currency; place: string }[] = own
      ? [{ currency: own, place: 'the scenario' }]
      : [];
    for (const batch of this.batches) {
      const { currency } = batch.unit;
      if (!currency || measureOf(batch.column.field).subject !== 'money') continue;
      if (seen.some((other) => other.currency.name === currency.name)) continue;
      const at = { ...sourceOf(batch, 'currency').at, column: batch.column.label };
      const other = seen.find((each) => !isSameCurrency(each.currency, currency));
      if (other) {
        const mix = `This is in ${currency.name}, but ${other.place} is in ${other.currency.name}`;
        this.report.fail(at, `${mix}. Currencies are not converted, so give all costs in one.`);
      }
      seen.push({ currency, place: describeLocation(at) });
    }
  }

  private refuseMixedPacks(): void {
    const first = new Map<unknown, StatedUnit>();
    const blamed = new Set<unknown>();
    for (const batch of this.batches) {
      const { pack } = batch.unit;
      const { subject, perUnit } = measureOf(batch.column.field);
      if (!pack || pack === 'units' || !(subject === 'quantity' || perUnit)) continue;
      const source = sourceOf(batch, 'pack');
      for (const product of new Set(batch.rows?.map((row) => row.product ?? row.code ?? EVERY_PRODUCT))) {
        const rivals =
          product === EVERY_PRODUCT ? [...first.values()] : [first.get(product), first.get(EVERY_PRODUCT)];
        const other = rivals.find((each) => each && each.unit.pack !== pack);
        if (!first.has(product)) first.set(product, source);
        if (!other || blamed.has(product)) continue;
        blamed.add(product);
        const what = product === EVERY_PRODUCT ? 'The goods are' : `${quote(product)} is`;
        const mix = `${what} counted in ${quote(source.text)} here, but in ${quote(other.text)} in ${describeLocation(other.at)}`;
        this.report.fail(source.at, `${mix}. Give all figures of a product in one unit.`);
      }
    }
  }
}

function sourceOf({ stated }: Batch, aspect: keyof Unit): StatedUnit {
  return stated.find(({ unit }) => unit[aspect] !== undefined)!;
}
