import { isRow } from '../../scenario/tables/rows.js';
import { NumberReader } from '../cells/number-reader.js';
import type { ImportOptions } from '../options.js';
import type { Report } from '../report.js';
import { UnitConverter } from '../units/converter.js';
import { ColumnMap } from './column-map.js';
import type { Layout } from './layouts.js';
import { learnFrom, type Reading } from './reading.js';

const YEAR = 365;

/** The documents are those that the sheets will be laid over. */
export function startReading(
  options: ImportOptions,
  layouts: Layout[],
  documents: unknown[],
  report: Report,
): Reading {
  const reading: Reading = {
    options,
    report,
    numbers: new NumberReader(options.decimal, report),
    units: new UnitConverter(report),
    map: new ColumnMap(options.map ?? [], layouts, report),
    known: { products: new Map(), dcs: new Map(), retailers: new Map(), plants: new Map() },
    settings: {},
    periods: new Map(),
  };
  for (const document of documents) if (isRow(document)) learnFrom(reading, document);
  return reading;
}

/** Gives every figure its final value. Call it once, after the last sheet. */
export function settle({ numbers, units, map, settings, periods, known }: Reading): void {
  numbers.settle();
  const lengths = [...known.products.keys()].map((code) => periods.get(code) || YEAR);
  units.settle({
    distanceUnit: settings.distanceUnit === 'MI' ? 'MI' : 'KM',
    currency: typeof settings.currency === 'string' ? settings.currency : undefined,
    daysPerPeriod: lengths.length > 0 ? [...new Set(lengths)] : [YEAR],
  });
  map.warnOfUnused();
}
