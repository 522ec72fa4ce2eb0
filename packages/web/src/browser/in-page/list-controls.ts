/// <reference lib="dom" />

import type { nameControl } from './name-control.ts';
import type { placeBox } from './place-box.ts';
import type { Control, ControlList, FrameView, Placing } from './session-types.ts';
import type { walkShown } from './walk-shown.ts';

/** Runs in the page. Lists the most useful controls of one frame, and keeps their elements. */
export function listControls(
  { limit, view }: { limit: number; view: FrameView },
  walk: typeof walkShown,
  place: typeof placeBox,
  nameOf: typeof nameControl,
): ControlList {
  const MAX_VALUE_LENGTH = 200;
  const MAX_HREF_LENGTH = 1000;
  const FIELDS = 'textbox searchbox combobox listbox spinbutton slider'.split(' ');
  const BUTTONS = 'button checkbox radio switch tab option treeitem menuitem menuitemcheckbox menuitemradio'.split(' ');
  const KINDS = [FIELDS, BUTTONS, ['link'], ['generic']];
  const IMPLICIT: [string, string][] = [
    ['a[href], area[href]', 'link'],
    ['button, summary, input:is([type=submit], [type=reset], [type=button], [type=image], [type=file])', 'button'],
    ['input[type=checkbox]', 'checkbox'],
    ['input[type=radio]', 'radio'],
    ['input[type=range]', 'slider'],
    ['input[type=number]', 'spinbutton'],
    ['select[multiple]', 'listbox'],
    ['select, input[list]', 'combobox'],
    ['input[type=search]', 'searchbox'],
    ['input, textarea, [contenteditable]:not([contenteditable=false])', 'textbox'],
  ];
  const WAS_SECRET = Symbol.for('sheaf:secret');
  const matches = (element: Element, selector: string) => Element.prototype.matches.call(element, selector);

  function roleOf(element: Element): string | undefined {
    const given = String(element.role).trim().split(' ', 1)[0] ?? '';
    if (KINDS.some((kind) => kind.includes(given))) return given;
    return IMPLICIT.find(([selector]) => matches(element, selector))?.[1];
  }

  /** A password stays one when a "show" button turns its field into plain text. */
  function isSecret(field: Element): boolean {
    const isMarked = matches(field, '[type=password], [autocomplete*=password], [name*=passw i], [id*=passw i]');
    const isMasked = getComputedStyle(field).getPropertyValue('-webkit-text-security') !== 'none';
    if (isMarked || isMasked) Reflect.set(field, WAS_SECRET, true);
    return WAS_SECRET in field;
  }

  function heldBy(field: Element): string | undefined {
    if (field instanceof HTMLSelectElement) return Array.from(field.selectedOptions, ({ label }) => label).join(', ');
    if (isSecret(field)) return undefined;
    if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) return field.value;
    return field instanceof HTMLElement && field.isContentEditable ? field.textContent : undefined;
  }

  const found: (Placing & { element: Element; target: Element; role: string; disabled: boolean; rank: number })[] = [];
  function add(element: Element, target: Element, role: string): void {
    const box = target.getBoundingClientRect();
    if (box.width === 0 || box.height === 0) return;
    const placing = place(target, box, view);
    const disabled = matches(element, ':disabled, [aria-disabled=true]');
    const tier = (placing.covered ? 2 : placing.inViewport ? 0 : 1) + (disabled ? 3 : 0);
    const rank = tier * KINDS.length + KINDS.findIndex((kind) => kind.includes(role));
    found.push({ ...placing, element, target, role, disabled, rank });
  }

  // The state says that an ancestor takes the clicks, so a pointer cursor marks nothing new.
  walk(document.documentElement, false, (node, style, isInControl) => {
    if (!(node instanceof Element) || !style || matches(node, '[inert]')) return undefined;
    if (style.visibility !== 'visible') return isInControl;
    const role = roleOf(node);
    // A styled checkbox is hidden behind its label, which stands for it.
    const isReplaced = (box: Element) =>
      matches(box, 'input:is([type=checkbox], [type=radio])') &&
      (box.getBoundingClientRect().width <= 1 || !box.checkVisibility({ visibilityProperty: true }));
    const labelled = node instanceof HTMLLabelElement ? node.control : null;
    const looksClickable = style.cursor === 'pointer' || matches(node, '[onclick]:not(body)');
    if (labelled && isReplaced(labelled)) add(labelled, node, roleOf(labelled) ?? 'checkbox');
    else if (role && !isReplaced(node)) add(node, node, role);
    else if (!role && !labelled && looksClickable && !isInControl) add(node, node, 'generic');
    return isInControl || looksClickable || role !== undefined;
  });

  const best = found.sort((one, other) => one.rank - other.rank).slice(0, limit);
  const controls = best.map(({ element, role, rect, inViewport, covered, disabled, rank }): Control => {
    const isTicked = element instanceof HTMLInputElement ? element.checked : element.ariaChecked === 'true';
    const href = element instanceof HTMLAnchorElement && element.href.length <= MAX_HREF_LENGTH ? element.href : '';
    return {
      rank,
      role,
      text: nameOf(element, walk),
      bbox: rect,
      inViewport,
      covered: covered || undefined,
      disabled: disabled || undefined,
      checked: /checkbox|radio|switch/.test(role) ? isTicked : undefined,
      value: (FIELDS.includes(role) && heldBy(element)?.slice(0, MAX_VALUE_LENGTH)) || undefined,
      href: href || undefined,
    };
  });
  return { result: { controls, total: found.length }, elements: best.map(({ target }) => target) };
}
