import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeableFields, operationsOf, warningsOfChanges } from '../../scenario/changes/check.js';
import { FILTER_NOUNS, filtersOf } from '../../scenario/changes/types.js';
import { TABLE_NAMES, TABLES } from '../../scenario/tables/description.js';
import type { TableName } from '../../scenario/types.js';
import { type Network, type RevisionRef, useNetwork } from '../api/network.js';
import { helpOf, titleOf } from '../tables/fields.js';
import { Button, IconButton } from '../ui/button.js';
import { codeAndName, words } from '../ui/format.js';
import { type Option, Select, SelectField } from '../ui/inputs.js';
import { Notice } from '../ui/states.js';
import { blankChange, type ChangeForm } from './change-form.js';

const OPERATIONS = [
  ['SET', 'Set to'],
  ['MULTIPLY', 'Multiply by'],
  ['ADD', 'Add'],
] as const;

/** Labels and places are not what a what-if varies. */
const FIXED = ['name', 'currency', 'spaceUnit', 'latitude', 'longitude'];

const TARGETS = TABLE_NAMES.flatMap((table) =>
  [...changeableFields(table).keys()]
    .filter((field) => !FIXED.includes(field))
    // A change to supply reaches every DC. One to the product would miss those that have their own figure.
    .filter((field) => table !== 'products' || !changeableFields('supply').has(field))
    .map((field): Option => [`${table}.${field}`, `${words(table)} · ${titleOf(field)}`]),
);

interface RowProps {
  form: ChangeForm;
  network?: Network;
  onChange(form: ChangeForm): void;
}

function Filters({ form, network, onChange }: RowProps): ReactNode {
  return filtersOf(form).map((filter) => {
    const chosen = form.filters[filter] ?? [];
    const choose = (codes: string[]): void =>
      onChange({ ...form, filters: { ...form.filters, [filter]: codes } });
    const others = (network?.[filter] ?? []).filter(({ code }) => !chosen.includes(code));
    const prompt = chosen.length > 0 ? `Add a ${FILTER_NOUNS[filter]}…` : `All ${FILTER_NOUNS[filter]}s`;
    return (
      <div key={filter} className="row">
        <Select
          aria-label={`Only these ${FILTER_NOUNS[filter]}s`}
          value=""
          options={[['', prompt], ...others.map((row) => [row.code, codeAndName(row)] as const)]}
          onChange={(code) => choose([...chosen, code])}
        />
        {chosen.map((code) => (
          <button
            key={code}
            type="button"
            className="chip"
            aria-label={`Leave out ${code}`}
            onClick={() => choose(chosen.filter((other) => other !== code))}
          >
            {code} <X />
          </button>
        ))}
      </div>
    );
  });
}

interface Props {
  at: RevisionRef;
  noun: 'Change' | 'Axis';
  forms: ChangeForm[];
  onChange(forms: ChangeForm[]): void;
  /** The field for one value, or for several. */
  valueField(form: ChangeForm, onType: (text: string) => void, index: number): ReactNode;
}

export function ChangeEditor({ at, noun, forms, onChange, valueField }: Props): ReactNode {
  const network = useNetwork(at).data;
  return (
    <>
      {forms.map((form, index) => {
        const set = (changed: ChangeForm): void => onChange(forms.with(index, changed));
        const described = TABLES[form.table].fields[form.field];
        const label = `${noun} ${index + 1}`;
        return (
          <fieldset key={index} className="change" aria-label={label}>
            <SelectField
              label="Field"
              hint={described && helpOf(described)}
              value={`${form.table}.${form.field}`}
              options={TARGETS}
              onChange={(target) => set(blankChange(...(target.split('.') as [TableName, string])))}
            />
            <SelectField
              label="Operation"
              value={form.operation}
              options={OPERATIONS.filter(([operation]) => operationsOf(form).includes(operation))}
              onChange={(operation) => set({ ...form, operation })}
            />
            {valueField(form, (text) => set({ ...form, text }), index)}
            <IconButton
              label={`Remove ${label.toLowerCase()}`}
              icon={X}
              onClick={() => onChange(forms.toSpliced(index, 1))}
            />
            <div className="row filters">
              <span className="note">Applies to</span>
              <Filters form={form} network={network} onChange={set} />
            </div>
          </fieldset>
        );
      })}
      {warningsOfChanges(forms.map((form) => ({ parameter: form, operation: form.operation }))).map(
        (warning) => (
          <Notice key={warning} tone="warning" title={warning} />
        ),
      )}
      <div>
        <Button icon={Plus} onClick={() => onChange([...forms, blankChange('dcs', 'fixedCost')])}>
          {noun === 'Axis' ? 'Add an axis' : 'Add a change'}
        </Button>
      </div>
    </>
  );
}
