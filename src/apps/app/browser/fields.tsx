// Form controls that save as soon as they are changed.
import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Edit } from '../protocol.js';
import { edit } from './api.js';
import { attempt } from './notices.js';

export interface FieldProps<T> {
  label: ComponentChildren;
  value: T;
  /** The edit that sets the value. */
  toEdit(value: T): Edit;
  hint?: string;
}

/** The value to show, and a function that saves a new one. A new value shows at once, and goes again if it is refused. */
export function useSaved<T>({ value, toEdit }: Pick<FieldProps<T>, 'value' | 'toEdit'>): [T, (next: T) => void] {
  const [pending, setPending] = useState<{ value: T }>();
  async function save(next: T): Promise<void> {
    const mine = { value: next };
    setPending(mine);
    await attempt(() => edit(toEdit(next)));
    setPending((current) => (current === mine ? undefined : current));
  }
  return [pending ? pending.value : value, save];
}

const Hint = ({ text }: { text?: string }) => (text ? <small class="quiet">{text}</small> : null);

export function Checkbox(props: FieldProps<boolean> & { disabled?: boolean }) {
  const [value, save] = useSaved(props);
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        disabled={props.disabled}
        onChange={(event) => save(event.currentTarget.checked)}
      />
      <span>
        {props.label}
        <Hint text={props.hint} />
      </span>
    </label>
  );
}

/** Saves on Enter, or when the field is left. What is being typed is not disturbed by a build. */
export function TextField(props: FieldProps<string> & { placeholder?: string }) {
  const [value, save] = useSaved(props);
  const [typed, setTyped] = useState<string>();
  useEffect(() => setTyped(undefined), [value]);
  function commit(): void {
    if (typed !== undefined && typed !== value) save(typed);
    setTyped(undefined);
  }
  return (
    <label class="field">
      {props.label}
      <input
        value={typed ?? value}
        placeholder={props.placeholder}
        autocomplete="off"
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
      <Hint text={props.hint} />
    </label>
  );
}

/** `choices` are values with their names. A value that was typed into the file and is not among them is added. */
export function Select(props: FieldProps<string> & { choices: [value: string, name: string][] }) {
  const [value, save] = useSaved(props);
  const isListed = props.choices.some(([listed]) => listed === value);
  return (
    <label class="field">
      {props.label}
      <select value={value} onChange={(event) => save(event.currentTarget.value)}>
        {[...props.choices, ...(isListed ? [] : [[value, value]])].map(([choice, name]) => (
          <option key={choice} value={choice}>
            {name}
          </option>
        ))}
      </select>
      <Hint text={props.hint} />
    </label>
  );
}

/** A checkbox for each name. `value` holds the names that are ticked. */
export function Checklist(props: FieldProps<string[]> & { names: string[] }) {
  const [value, save] = useSaved(props);
  const toggle = (name: string) => save(value.includes(name) ? value.filter((one) => one !== name) : [...value, name]);
  return (
    <fieldset class="checklist">
      <legend>{props.label}</legend>
      {[...new Set([...props.names, ...value])].map((name) => (
        <label key={name} class="check">
          <input type="checkbox" checked={value.includes(name)} onChange={() => toggle(name)} />
          <span>{name}</span>
        </label>
      ))}
      <Hint text={props.hint} />
    </fieldset>
  );
}
