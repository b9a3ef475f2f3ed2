import type { ReactNode } from 'react';
import { SelectField, TextField } from '../ui/inputs.js';
import { type Parameters, READING_CONTROLS } from './controls.js';
import { optionId } from './go-to.js';

interface Props {
  parameters: Parameters;
  onChange(parameters: Parameters): void;
}

export function ReadingOptions({ parameters, onChange }: Props): ReactNode {
  return (
    <details>
      <summary>How numbers, dates and text are read</summary>
      <div className="fields">
        {Object.entries(READING_CONTROLS).map(([name, { choices, ...rest }]) => {
          const common = {
            id: optionId(name),
            value: parameters[name] ?? '',
            onChange: (value: string) => onChange({ ...parameters, [name]: value }),
          };
          return choices ? (
            <SelectField key={name} label={rest.label} options={choices} {...common} />
          ) : (
            <TextField key={name} {...rest} {...common} />
          );
        })}
      </div>
    </details>
  );
}
