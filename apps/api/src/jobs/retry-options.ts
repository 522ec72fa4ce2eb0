import { resolveScrapeOptions, type ScrapeOptions, type ScrapeOptionsInput } from '@sheaf/contract';

/** A job's options, with those that `changes` names replaced. */
export function layOver(own: ScrapeOptions, changes: ScrapeOptionsInput): ScrapeOptions {
  // The wait is checked against the timeout, whichever of the two changes.
  const fresh = resolveScrapeOptions({ waitFor: own.waitFor, ...changes }, own.jsonKey);
  const mayTakeLonger = changes.waitFor !== undefined || changes.formats !== undefined || changes.actions !== undefined;
  return {
    ...own,
    ...Object.fromEntries(Object.entries(fresh).filter(([name]) => Object.hasOwn(changes, name))),
    pdf: changes.parsers ? fresh.pdf : own.pdf,
    timeout: changes.timeout ?? Math.max(own.timeout, mayTakeLonger ? fresh.timeout : 0),
    warnings: [...new Set([...own.warnings, ...fresh.warnings])],
  };
}
