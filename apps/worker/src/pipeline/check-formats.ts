import type { Format, MarkdownFormat } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';

/** Compiles the caller's schema, patterns and query, so that a bad one is refused before anything is fetched. */
export async function checkFormats(
  { threads }: Services,
  formats: (Format | MarkdownFormat)[],
  attempt: Attempt,
): Promise<void> {
  for (const format of formats) {
    attempt.stage = `checking the ${format.type} format`;
    if (format.type === 'json') await threads.run('checkExtraction', format, attempt.signal);
    if (format.type === 'enrich') await threads.run('checkSteps', format.steps, attempt.signal);
    if (format.type === 'jq') await threads.run('checkJq', format.query, attempt.signal);
  }
}
