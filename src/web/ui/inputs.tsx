import { Search } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labelled {
  /** For a control that something else leads to. */
  id?: string;
  label: string;
  unit?: string;
  hint?: ReactNode;
  error?: string;
}

interface ControlProps {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function FormField({
  id: given,
  unit,
  label,
  hint,
  error,
  children,
}: Labelled & { children(props: ControlProps): ReactNode }): ReactNode {
  const own = useId();
  const id = given ?? own;
  return (
    <div className="field">
      <label htmlFor={id}>
        {label}
        {unit && <small> {unit}</small>}
      </label>
      {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) })}
      <p id={`${id}-note`} className={error ? 'note fault' : 'note'} role={error && 'alert'}>
        {error ?? hint}
      </p>
    </div>
  );
}

type TextProps = Labelled & Omit<ComponentProps<'input'>, 'onChange'> & { onChange(text: string): void };

export function TextField({ id, unit, label, hint, error, onChange, ...rest }: TextProps): ReactNode {
  return (
    <FormField id={id} label={label} unit={unit} hint={hint} error={error}>
      {(props) => (
        <input autoComplete="off" {...props} {...rest} onChange={({ target }) => onChange(target.value)} />
      )}
    </FormField>
  );
}

export type Option<Value extends string = string> = readonly [value: Value, label: string];

interface Choice<Value extends string> {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
}

type SelectProps<Value extends string> = Choice<Value> & Omit<ComponentProps<'select'>, 'onChange'>;

export function Select<Value extends string>({ options, onChange, ...rest }: SelectProps<Value>): ReactNode {
  return (
    <select {...rest} onChange={({ target }) => onChange(target.value as Value)}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Value extends string>({
  id,
  label,
  unit,
  hint,
  error,
  disabled,
  ...choice
}: Labelled & Choice<Value> & { disabled?: boolean }): ReactNode {
  return (
    <FormField id={id} label={label} unit={unit} hint={hint} error={error}>
      {(props) => <Select {...props} {...choice} disabled={disabled} />}
    </FormField>
  );
}

export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: Choice<Value> & { label: string }): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function Checkbox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange(value: boolean): void;
}): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

export function SearchBox({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(text: string): void;
}): ReactNode {
  return (
    <div className="search">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
