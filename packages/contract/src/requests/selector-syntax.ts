import { compile } from 'css-select';
import { messageOf, SheafError } from '../errors.ts';
import type { Selectors } from '../schemas/extraction.ts';

export function checkSelector(selector: string, path: string): void {
  const refuse = (cause: string) =>
    new SheafError('INVALID_SELECTOR', `${path}: ${JSON.stringify(selector)} is not a CSS selector (${cause}).`);
  if (!selector.trim()) throw refuse('it is blank');
  if (/^\s*\(?\.?\//.test(selector)) throw refuse('it looks like XPath; write it in CSS');
  try {
    compile(selector);
  } catch (error) {
    throw refuse(messageOf(error));
  }
}

export function checkFieldSelectors(selectors: Selectors, path: string): void {
  for (const [field, rule] of Object.entries(selectors)) {
    const { selector, fields } = typeof rule === 'string' ? { selector: rule, fields: undefined } : rule;
    if (selector !== undefined) checkSelector(selector, `${path}.${field}`);
    if (fields) checkFieldSelectors(fields, `${path}.${field}.fields`);
  }
}
