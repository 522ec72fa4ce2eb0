import type { StateInline } from 'markdown-it';

/** `[text][label]` or `[label][]`, but not an index like `a[0][1]`. CommonMark allows a label 999 characters. */
const REFERENCE = /(?<![\p{L}\p{N}\])]|[\p{L}\p{N}]_)\[([^[\]]{0,999})\]\[([^[\]]{0,999})(?<!\\)\](?!\()/uy;
/** Citations, footnotes and boxes, which often stand side by side. */
const MARK = /^(?:\d*|\^.*|[ xX])$/;

/** Runs where the link rule gave up. It leaves a token with no text and takes nothing. */
export function markUndefinedReference(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '[') return false;
  REFERENCE.lastIndex = state.pos;
  const [found, text = '', label = ''] = REFERENCE.exec(state.src) ?? [];
  if (!found || text.endsWith('\\') || (MARK.test(text) && MARK.test(label))) return false;
  const name = label || text;
  if (!state.env.references?.[state.md.utils.normalizeReference(name)])
    state.push('undefined_reference', '', 0).info = name;
  return false;
}
