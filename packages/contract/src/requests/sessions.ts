import { SheafError } from '../errors.ts';
import type { SessionStep } from '../schemas/sessions.ts';
import type { ScrapeOptions } from '../scrape-options.ts';
import { parsePageUrl } from './page-url.ts';
import { DEFAULT_TIMEOUT_MS, resolveScrapeOptions } from './resolve-options.ts';

/** Ample for a step that loads a page, and short enough for an agent to try something else. */
const STEP_TIMEOUT_MS = 30_000;

export interface SessionName {
  tenant: string;
  id: string;
}

/** What an API asks of the worker that holds a session. `timeout` counts from its arrival there. */
export type SessionCommand = SessionName & { requestId: string; timeout: number } & (
    | { kind: 'open'; url?: string; expiresAt: number }
    | { kind: 'step'; step: SessionStep; options: ScrapeOptions }
    | { kind: 'close' }
  );

const ENDINGS = {
  closed: 'it was closed',
  failed: 'its first page could not be opened',
  idle: 'it was left idle for too long',
  expired: 'it reached its time limit',
  crashed: 'its browser crashed or closed',
  stopped: 'its worker was stopped',
  lost: 'its worker died or cannot be reached',
};
export type SessionEnding = keyof typeof ENDINGS;

export const isSessionEnding = (value: unknown): value is SessionEnding =>
  typeof value === 'string' && Object.hasOwn(ENDINGS, value);

export const sessionEnded = (ending: SessionEnding): SheafError =>
  new SheafError('SESSION_ENDED', `The session has ended: ${ENDINGS[ending]}. Open a new one.`);

/** Checks what a schema cannot. */
export function resolveStep(step: SessionStep): SessionStep {
  if (step.type === 'navigate') return { ...step, url: parsePageUrl(step.url) };
  const needsTarget = step.type === 'click' || step.type === 'scrollTo' || step.type === 'type';
  if (needsTarget && (step.elementId === undefined) === (step.selector === undefined)) {
    throw new SheafError('BAD_REQUEST', `A ${step.type} step takes either elementId or selector. Give exactly one.`);
  }
  return step;
}

/** What a step asks to be made of the page. */
export function optionsOfStep(step: SessionStep): ScrapeOptions {
  if (step.type === 'read') return resolveScrapeOptions(step);
  return resolveScrapeOptions(step.type === 'snapshot' && step.screenshot ? { formats: ['screenshot'] } : {});
}

/** The time that a step has, its wait for earlier steps included. */
export function timeoutOfStep(step: SessionStep, options: ScrapeOptions): number {
  if (step.type === 'read') return options.timeout;
  // Their own `timeout` ends in a verdict, not an error.
  if (step.type === 'verifyUrl' || step.type === 'verifyText') return (step.timeout ?? 0) + STEP_TIMEOUT_MS;
  return step.timeout ?? (step.type === 'navigate' ? DEFAULT_TIMEOUT_MS : STEP_TIMEOUT_MS);
}
