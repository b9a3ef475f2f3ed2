import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { countOf } from '../../scenario/messages/wording.js';
import { useAction } from '../api/hooks.js';
import { ChangeEditor } from '../changes/change-editor.js';
import { allChoices, blankChange, type ChangeForm, targetOf, valuesOf } from '../changes/change-form.js';
import { errorAt, FormErrors, readEach } from '../changes/form-errors.js';
import type { RevisionRef } from '../api/network.js';
import { DEFAULT_OPTIONS, optionsOf, SolveOptions } from '../scenario/solve-options.js';
import { Button } from '../ui/button.js';
import { cellText } from '../ui/format.js';
import { TextField } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { POINT_SECONDS, startStudy } from './study.js';

const MOST_SHOWN = 7;

/** A field with a few choices is swept over all of them, unless some are named. */
function filledIn(form: ChangeForm): ChangeForm {
  return { ...form, text: form.text.trim() || allChoices(form) };
}

/** Empty while the text cannot be read. */
function valuesSoFar(form: ChangeForm): string[] {
  try {
    return valuesOf(filledIn(form)).map((value) => (value === null ? 'none' : cellText(value)));
  } catch {
    return [];
  }
}

function hintOf(form: ChangeForm): string {
  const values = valuesSoFar(form);
  if (values.length === 0) return 'As in: 0.8, 1, 1.2 or 0.5 to 2 by 0.25';
  const shown = values.length > MOST_SHOWN ? [...values.slice(0, 3), '…', values.at(-1)] : values;
  return `${countOf(values.length, 'value')}: ${shown.join('; ')}`;
}

export function StudyForm({ at: { id, revision } }: { at: RevisionRef }): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const [forms, setForms] = useState([{ ...blankChange('demand', 'volume'), text: '0.6 to 1.4 by 0.2' }]);
  const [options, setOptions] = useState({ ...DEFAULT_OPTIONS, seconds: String(POINT_SECONDS) });
  const start = useAction(async () => {
    const axes = readEach('axes', forms, (form) => ({ ...targetOf(form), values: valuesOf(filledIn(form)) }));
    const input = { scenarioId: id, revision, name: name.trim() || null, axes, options: optionsOf(options) };
    navigate(`/studies/${await startStudy(input)}`);
  });
  const pointCount =
    forms.length === 0 ? 0 : forms.reduce((count, form) => count * valuesSoFar(form).length, 1);
  return (
    <Card
      title="New study"
      note="Solves every combination of the axes’ values. One axis gives lines, and two give heat maps."
    >
      <form
        className="stack form"
        onSubmit={(event) => {
          event.preventDefault();
          start.mutate();
        }}
      >
        <TextField label="Name" placeholder="Optional" value={name} onChange={setName} />
        <ChangeEditor
          at={{ id, revision }}
          noun="Axis"
          forms={forms}
          onChange={(changed) => {
            setForms(changed);
            start.reset();
          }}
          valueField={(form, onType, index) => (
            <TextField
              label="Values"
              placeholder={allChoices(form)}
              hint={hintOf(form)}
              error={errorAt(start.error, 'axes', index)}
              value={form.text}
              onChange={onType}
            />
          )}
        />
        <details>
          <summary>How each point is solved{options.seconds && `: for at most ${options.seconds} s`}</summary>
          <SolveOptions form={options} onChange={setOptions} />
        </details>
        <FormErrors error={start.error} list="axes" />
        <div className="row">
          <Button type="submit" kind="primary" icon={Play} isBusy={start.isPending}>
            Start study
          </Button>
          {pointCount > 0 && <span className="muted">{countOf(pointCount, 'point')}</span>}
        </div>
      </form>
    </Card>
  );
}
