import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { Field } from '../../scenario/tables/description.js';
import { Select } from '../ui/inputs.js';
import { choicesOf, isNumeric } from './fields.js';

export type Step = [down: number, across: number];

interface Props {
  label: string;
  field: Field;
  text: string;
  placeholder: string;
  onType(text: string): void;
  /** With a step where the keyboard left the cell, and without one where the focus went elsewhere. */
  onLeave(step?: Step): void;
}

/** Every keystroke goes into the draft, so nothing is lost if the row scrolls away. Escape takes them back. */
export function CellEditor({ label, field, text, placeholder, onType, onLeave }: Props): ReactNode {
  const [before] = useState(text);
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    const back = event.shiftKey ? -1 : 1;
    const step = ({ Enter: [back, 0], Tab: [0, back], Escape: [0, 0] } as Record<string, Step>)[event.key];
    if (!step || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (event.key === 'Escape') onType(before);
    onLeave(step);
  };
  const common = { 'aria-label': label, autoFocus: true, value: text, onKeyDown, onBlur: () => onLeave() };
  const choices = choicesOf(field);
  if (choices) return <Select {...common} options={[['', 'Default'], ...choices]} onChange={onType} />;
  return (
    <input
      {...common}
      className={isNumeric(field) ? 'number' : undefined}
      placeholder={placeholder}
      autoComplete="off"
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => onType(target.value)}
    />
  );
}
