import { LIMITS, type MarkdownJob, mergeJsonObjects, SheafError } from '@sheaf/contract';
import type { Attempt, Services } from '../services.ts';

const failedEntry = ({ code, message }: SheafError) => JSON.stringify({ success: false, code, error: message });

/** Each document of a list has a thread's task to itself, so that even one which exhausts its memory fails alone. */
export async function analyzeMarkdown(
  { store, threads }: Services,
  job: MarkdownJob,
  attempt: Attempt,
): Promise<string> {
  const input: unknown = JSON.parse((await store.uploads.get(job)).toString());
  attempt.stage = 'reading the Markdown';
  const analyze = (markdown: unknown) =>
    threads.run('readSuppliedMarkdown', { markdown: String(markdown), formats: job.options.formats }, attempt.signal);
  if (!Array.isArray(input)) return analyze(input);

  const entries: string[] = [];
  let room = LIMITS.resultCharacters;
  for (const markdown of input) {
    const entry = await analyze(markdown)
      .then((json) => {
        if (json.length <= room) return mergeJsonObjects('{"success":true}', json);
        throw new SheafError('DOCUMENT_TOO_LARGE', 'The answer has no room left for this document. Send it alone.');
      })
      .catch((error) => {
        if (attempt.signal.aborted || !(error instanceof SheafError)) throw error;
        return failedEntry(error);
      });
    room -= entry.length;
    entries.push(entry);
  }
  return `[${entries.join(',')}]`;
}
