import type { ComponentChildren, TargetedKeyboardEvent } from 'preact';
import { useId } from 'preact/hooks';

interface Props<Name extends string> {
  label: string;
  names: readonly Name[];
  selected: Name;
  onSelect: (name: Name) => void;
  /** Shown at the end of the row of tabs. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Tabs<Name extends string>({ label, names, selected, onSelect, aside, children }: Props<Name>) {
  const id = useId();
  const at = names.indexOf(selected);

  function move(event: TargetedKeyboardEvent<HTMLElement>) {
    const targets: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: (at + 1) % names.length,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const name = target === undefined ? undefined : names.at(target);
    if (!name || event.altKey || event.metaKey) return;
    event.preventDefault();
    onSelect(name);
    document.getElementById(`${id}-${names.indexOf(name)}`)?.focus();
  }

  return (
    <>
      <div class="bar">
        <div role="tablist" aria-label={label} onKeyDown={move}>
          {names.map((name, index) => (
            <button
              key={name}
              type="button"
              role="tab"
              id={`${id}-${index}`}
              aria-selected={index === at}
              aria-controls={id}
              tabIndex={index === at ? 0 : -1}
              onClick={() => onSelect(name)}
            >
              {name}
            </button>
          ))}
        </div>
        {aside}
      </div>
      <div role="tabpanel" id={id} aria-labelledby={`${id}-${at}`}>
        {children}
      </div>
    </>
  );
}
