import type { ComponentChildren, TargetedKeyboardEvent } from 'preact';
import { useId } from 'preact/hooks';

interface FormProps {
  onSubmit: () => void;
  class?: string;
  children: ComponentChildren;
}

/** Ctrl+Enter or ⌘+Enter submits it from a text area too. */
export function Form({ onSubmit, children, ...rest }: FormProps) {
  function submitOnShortcut(event: TargetedKeyboardEvent<HTMLFormElement>) {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.currentTarget.requestSubmit();
  }
  return (
    <form
      {...rest}
      onKeyDown={submitOnShortcut}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

/** It is never `disabled`, which would throw the focus away. */
export function Submit({ busy, children }: { busy?: boolean; children: ComponentChildren }) {
  return (
    <button type="submit" class="primary" aria-disabled={busy}>
      {children}
    </button>
  );
}

interface Control<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

interface InputProps extends Control<string> {
  /** Makes it a text area for code. */
  rows?: number;
  type?: 'number' | 'password';
  placeholder?: string;
  required?: boolean;
  narrow?: boolean;
}

export function Input({ label, onChange, rows, type, narrow, ...rest }: InputProps) {
  const id = useId();
  const shared = { ...rest, id, spellcheck: false, autocapitalize: 'off', autocomplete: 'off' } as const;
  const onInput = ({ currentTarget }: { currentTarget: { value: string } }) => onChange(currentTarget.value);
  return (
    <div class={narrow ? 'control narrow' : 'control'}>
      <label for={id}>{label}</label>
      {rows && <textarea {...shared} rows={rows} onInput={onInput} />}
      {!rows && type === 'number' && <input {...shared} type="number" min={1} onInput={onInput} />}
      {!rows && type === 'password' && <input {...shared} type="password" onInput={onInput} />}
      {!rows && !type && <input {...shared} type="text" onInput={onInput} />}
    </div>
  );
}

interface SelectProps<Value> extends Control<Value> {
  options: readonly (readonly [value: Value, text: string])[];
}

export function Select<Value extends string>({ label, value, onChange, options }: SelectProps<Value>) {
  const id = useId();
  return (
    <div class="control narrow">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={(event) => onChange(options[event.currentTarget.selectedIndex]?.[0] ?? value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
