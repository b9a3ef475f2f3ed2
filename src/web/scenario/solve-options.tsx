import type { ReactNode } from 'react';
import type { SolveOptionsInput } from '../api/graphql.js';
import { readNumber } from '../tables/fields.js';
import { SelectField, TextField } from '../ui/inputs.js';

const METHODS = [
  ['BRANCH_AND_CUT', 'Branch-and-cut'],
  ['CONIC', 'Conic'],
  ['LAGRANGIAN', 'Lagrangian'],
] as const;

export interface OptionsForm {
  gapPercent: string;
  seconds: string;
  threads: string;
  method: (typeof METHODS)[number][0];
}

export const DEFAULT_OPTIONS: OptionsForm = {
  gapPercent: '',
  seconds: '',
  threads: '',
  method: 'BRANCH_AND_CUT',
};

function numberOf(label: string, text: string): number | undefined {
  const value = readNumber(text);
  if (value === undefined && text.trim()) throw new Error(`${label} must be a number.`);
  return value;
}

/** Throws where a text is not a number. The server checks the rest. */
export function optionsOf({ gapPercent, seconds, threads, method }: OptionsForm): SolveOptionsInput {
  const gap = numberOf('The gap', gapPercent.replace('%', ''));
  const count = numberOf('The number of threads', threads);
  if (!Number.isInteger(count ?? 1)) throw new Error('The number of threads must be whole.');
  return {
    method,
    relativeGap: gap && gap / 100,
    timeLimitSeconds: numberOf('The time limit', seconds),
    threads: count,
  };
}

export function SolveOptions({
  form,
  onChange,
}: {
  form: OptionsForm;
  onChange(form: OptionsForm): void;
}): ReactNode {
  return (
    <div className="fields">
      <TextField
        label="Gap, in %"
        placeholder="0.01"
        hint="Stop once no plan can be cheaper by more than this."
        value={form.gapPercent}
        onChange={(gapPercent) => onChange({ ...form, gapPercent })}
      />
      <TextField
        label="Time limit, in seconds"
        placeholder="None"
        hint="Keeps the best plan so far."
        value={form.seconds}
        onChange={(seconds) => onChange({ ...form, seconds })}
      />
      <SelectField
        label="Method"
        hint="Keep the first, unless you compare methods."
        options={METHODS}
        value={form.method}
        onChange={(method) => onChange({ ...form, method })}
      />
      <TextField
        label="Threads"
        hint="Processor cores to use."
        placeholder="1"
        value={form.threads}
        onChange={(threads) => onChange({ ...form, threads })}
      />
    </div>
  );
}
