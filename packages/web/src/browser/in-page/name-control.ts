/// <reference lib="dom" />

import type { walkShown } from './walk-shown.ts';

/** Runs in the page. The accessible name of a control. What a field holds is never part of it. */
export function nameControl(element: Element, walk: typeof walkShown): string {
  // Enough to tell controls apart, when a whole card is one link.
  const MAX_LENGTH = 200;

  function textOf(root: Element | null): string {
    let text = '';
    const space = (style: CSSStyleDeclaration) => {
      if (style.display !== 'inline' && style.display !== 'contents') text += ' ';
    };
    const enter = (node: Node, style: CSSStyleDeclaration | undefined) => {
      if (node instanceof Text) text += node.data.replace(/\s+/g, ' ');
      if (!(node instanceof Element) || !style || text.length > MAX_LENGTH * 10) return undefined;
      if (node !== root && (node === element || node.ariaHidden === 'true' || node.localName === 'style'))
        return undefined;
      space(style);
      const given = node.ariaLabel ?? node.getAttribute('alt') ?? (node.localName === 'br' ? '' : null);
      if (given === null) return true;
      text += ` ${given} `;
      return undefined;
    };
    if (root) walk(root, true, enter, space);
    return text;
  }

  const isField = element.matches('input, select, textarea, [contenteditable], [role=textbox], [role=searchbox]');
  const labels = 'labels' in element && element.labels instanceof NodeList ? Array.from(element.labels) : [];
  const isPushed = element instanceof HTMLInputElement && /^(?:submit|reset|button)$/.test(element.type);
  const sources = [
    () => element.ariaLabelledByElements?.map(textOf).join(' '),
    () => element.ariaLabel,
    () => labels.map((label) => (label instanceof Element ? textOf(label) : '')).join(' '),
    () => (isPushed ? element.value || { submit: 'Submit', reset: 'Reset' }[element.type] : ''),
    () => (isField ? '' : textOf(element)),
    ...['alt', 'title', 'placeholder', 'aria-placeholder', 'name'].map((name) => () => element.getAttribute(name)),
  ];
  for (const source of sources) {
    const name = source()?.replace(/\s+/g, ' ').trim();
    if (name) return name.slice(0, MAX_LENGTH);
  }
  return '';
}
