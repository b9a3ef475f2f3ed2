import type { ReactNode } from 'react';
import { LIST_TABLE_NAMES } from '../../scenario/tables/rows.js';
import { words } from '../ui/format.js';
import { type Option, SelectField, TextField } from '../ui/inputs.js';

/** The file routes' parameters. An empty one is left to the server. */
export type Parameters = Record<string, string>;

const DETECT: Option = ['', 'Detect'];
const TABLES: Option[] = [DETECT, ...LIST_TABLE_NAMES.map((table): Option => [table, words(table)])];
const DECIMALS: Option[] = [DETECT, ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']];
const DATES: Option[] = [
  DETECT,
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
  ['ymd', 'Year, month, day'],
];
const PERIODS: Option[] = [
  DETECT,
  ['day', 'A day'],
  ['week', 'A week'],
  ['four-weeks', 'Four weeks'],
  ['month', 'A month'],
];
const GAPS: Option[] = [DETECT, ['zero', 'Count as no sales'], ['skip', 'Leave out']];
const MATRICES: Option[] = [
  ['', 'Refuse it'],
  ['true', 'Take the nearest valid one'],
];

interface Props {
  isHistory: boolean;
  /** The files were refused, which an option may put right. */
  isWanted: boolean;
  parameters: Parameters;
  onChange(parameters: Parameters): void;
}

/** Settles what a file does not say about itself. */
export function ReadingOptions({ isHistory, isWanted, parameters, onChange }: Props): ReactNode {
  const bind = (name: string): { value: string; onChange(value: string): void } => ({
    value: parameters[name] ?? '',
    onChange: (value) => onChange({ ...parameters, [name]: value }),
  });
  return (
    <details open={isWanted || Object.keys(parameters).length > 0}>
      <summary>Reading options</summary>
      <div className="fields">
        {!isHistory && (
          <>
            <SelectField label="Table of a lone file" options={TABLES} {...bind('table')} />
            <SelectField label="An invalid matrix" options={MATRICES} {...bind('repairMatrices')} />
          </>
        )}
        <SelectField label="Decimal mark" options={DECIMALS} {...bind('decimal')} />
        <TextField label="Product" hint="For a file with no product column." {...bind('product')} />
        <SelectField label="Dates" options={DATES} {...bind('dateOrder')} />
        <SelectField label="A row of sales covers" options={PERIODS} {...bind('period')} />
        <SelectField label="Periods without sales" options={GAPS} {...bind('gaps')} />
        <TextField label="Sales since" placeholder="2024-01-31" {...bind('since')} />
        <TextField label="Sales until" placeholder="2024-12-31" {...bind('until')} />
        <TextField
          label="Encoding"
          placeholder="Detect"
          hint="Such as windows-1252 or gbk."
          {...bind('encoding')}
        />
        <TextField label="Columns" hint="As in: Store=retailer; Notes=" {...bind('map')} />
      </div>
    </details>
  );
}
