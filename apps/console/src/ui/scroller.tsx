import type { ComponentChildren, Ref } from 'preact';

interface Props {
  label: string;
  class?: string;
  boxRef?: Ref<HTMLElement>;
  children: ComponentChildren;
}

export function Scroller({ label, class: name = '', boxRef, children }: Props) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must take the focus to scroll by keyboard
    <section class={`scroller ${name}`} aria-label={label} tabIndex={0} ref={boxRef}>
      {children}
    </section>
  );
}
