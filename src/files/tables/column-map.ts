import { quote } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { simplify } from '../cells/text.js';
import type { Report } from '../report.js';
import { isUnit, splitBrackets } from '../units/unit.js';
import type { Layout } from './layouts.js';

interface Mapping {
  header: string;
  table?: string;
  /** Null skips the column. */
  field: string | null;
  /** What the user says that the figures count. */
  unit?: string;
  used?: boolean;
}

/** In a mapping, this stands for the figures of a matrix, which have no header of their own. */
export const CELLS = 'cells';

const keyOf = (header: string): string => simplify(header) || header.trim();

/** The user's own word on what columns mean, which goes before every synonym. */
export class ColumnMap {
  private readonly mappings: Mapping[] = [];

  constructor(
    entries: readonly string[],
    layouts: readonly Layout[],
    private readonly report: Report,
  ) {
    for (const entry of entries) {
      const [, header, table, rest = ''] = /^(.+)=\s*(?:(\w+)\.)?([^=]*)$/s.exec(entry) ?? [];
      const { name: target, bracketed: unit } = splitBrackets(rest);
      const fields = layouts
        .filter(({ name }) => table === undefined || name === table)
        .flatMap((layout) => Object.keys(layout.fields));
      const field = target === '' ? null : fields.find((name) => simplify(name) === simplify(target));
      if (header === undefined) report.fail({}, `Write the mapping ${quote(entry)} as HEADER=FIELD.`);
      else if (unit !== undefined && !isUnit(unit))
        report.fail({}, `The mapping ${quote(entry)} names no unit that is known.`);
      else if (field !== undefined) this.mappings.push({ header, table, field, unit });
      else report.fail({}, `The mapping ${quote(entry)} names no field.${didYouMean(target, fields)}`);
    }
  }

  /** Undefined where the user has said nothing that fits this table. */
  fieldFor(header: string, layout: Layout): Pick<Mapping, 'field' | 'unit'> | undefined {
    for (const mapping of this.mappings) {
      if (keyOf(mapping.header) !== keyOf(header)) continue;
      mapping.used = true;
      if (mapping.table !== undefined && mapping.table !== layout.name) continue;
      if (mapping.field === null || mapping.field in layout.fields) return mapping;
      // What is `product` in the demand is `code` among the products.
      if (`${mapping.field}s` === layout.name) return { field: 'code' };
    }
    return undefined;
  }

  warnOfUnused(): void {
    for (const { header, used } of this.mappings) {
      if (!used) this.report.warn({}, `No column is headed ${quote(header)}, so its mapping was not used.`);
    }
  }
}
