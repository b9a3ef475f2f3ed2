import type { ReactNode } from 'react';
import { defaultOf } from '../../scenario/tables/fields.js';
import { fieldsOf } from '../../scenario/tables/description.js';
import { useMayPlan } from '../api/caller.js';
import type { RevisionRef } from '../api/network.js';
import { SelectField, TextField } from '../ui/inputs.js';
import { Loaded } from '../ui/states.js';
import { errorsOf, WHOLE_ROW } from './edits.js';
import { choicesOf, helpOf, titleOf, unitOf } from './fields.js';
import { storedText, useSettings } from './rows.js';
import type { Draft } from './use-draft.js';

const ROW = { table: 'settings', key: {} } as const;

export function SettingsForm({ at, draft }: { at: RevisionRef; draft: Draft }): ReactNode {
  const edit = draft.find(ROW);
  const mayPlan = useMayPlan();
  const errors = errorsOf(edit);
  return (
    <Loaded query={useSettings(at)}>
      {(row) => (
        <div className="settings">
          {fieldsOf('settings').map(([name, field]) => {
            const options = choicesOf(field);
            const stored = options ? String(row.values[name]) : storedText(row, name);
            const common = {
              label: titleOf(name),
              unit: unitOf(name, row.values),
              hint: helpOf(field),
              disabled: !mayPlan,
              error: errors[name],
              value: edit?.texts[name] ?? stored,
              onChange: (text: string) => draft.type(ROW, name, text, stored),
            };
            if (options) return <SelectField key={name} options={options} {...common} />;
            return <TextField key={name} placeholder={String(defaultOf(field) ?? 'None')} {...common} />;
          })}
          {errors[WHOLE_ROW] && <p className="fault">{errors[WHOLE_ROW]}</p>}
        </div>
      )}
    </Loaded>
  );
}
