import { SheafError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Action } from '../schemas/actions.ts';
import { findFormat, type ScrapeOptions } from '../scrape-options.ts';
import { checkSelector } from './selector-syntax.ts';

/** What a wait for a selector counts towards the limit, as in Firecrawl. */
const SELECTOR_WAIT_MS = 1000;

export const waitingTimeOf = (actions: Action[] = []): number =>
  actions.reduce((sum, action) => sum + (action.type === 'wait' ? (action.milliseconds ?? SELECTOR_WAIT_MS) : 0), 0);

/** Whether the page must be worked on in a browser, and not only read. */
export const drivesBrowser = (options: ScrapeOptions): boolean =>
  Boolean(options.actions?.length || findFormat(options, 'screenshot'));

export const makesCaptures = (options: ScrapeOptions): boolean =>
  [...options.formats, ...(options.actions ?? [])].some(({ type }) => type === 'screenshot' || type === 'pdf');

function checkAction(action: Action, path: string): void {
  if ('selector' in action && action.selector !== undefined) checkSelector(action.selector, `${path}.selector`);
  if (action.type === 'wait' && (action.milliseconds === undefined) === (action.selector === undefined)) {
    throw new SheafError('BAD_REQUEST', `${path}: a wait needs either milliseconds or selector. Give one of them.`);
  }
  if (action.type === 'scroll' && action.maxScrolls !== undefined && !action.untilEnd) {
    throw new SheafError('BAD_REQUEST', `${path}: maxScrolls limits untilEnd. Set untilEnd to true.`);
  }
}

/** Checks the actions and the screenshot format, and that the other options allow them. */
export function checkBrowserUse(options: ScrapeOptions): ScrapeOptions {
  const { actions = [], waitFor, timeout } = options;
  if (!drivesBrowser(options)) return options;
  for (const [index, action] of actions.entries()) checkAction(action, `actions[${index}]`);
  const waits = waitFor + waitingTimeOf(actions);
  if (waits > LIMITS.waitForMs) {
    const message = `waitFor and the wait actions add up to ${waits} ms, and the limit is ${LIMITS.waitForMs}. Wait less.`;
    throw new SheafError('BAD_REQUEST', message);
  }
  if (waits > timeout) {
    throw new SheafError('BAD_REQUEST', `The waits add up to ${waits} ms, which is more than timeout. Raise timeout.`);
  }
  if (options.render === 'never') {
    throw new SheafError('BAD_REQUEST', 'Actions and screenshots need the browser. Leave out render: "never".');
  }
  if (options.redactPII && makesCaptures(options)) {
    throw new SheafError('NOT_SUPPORTED', 'A screenshot or a PDF cannot be masked. Leave out that or redactPII.');
  }
  return options;
}
