import { messageOf, systemCodeOf } from '@sheaf/contract';
import { EXIT, Failure } from '../exit.ts';
import { jsonText, printable } from './printable.ts';
import { clearProgress } from './progress.ts';

// A failed write is reported to its callback. With no listener, it would end the process too.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** Resolves once the system has the bytes, so a slow reader sets the pace and an exit loses nothing. */
export function writeOut(chunk: string | Uint8Array): Promise<void> {
  if (process.stdout.isTTY) clearProgress();
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => {
      if (!error) return resolve();
      // A reader such as `head` has all that it wants.
      if (systemCodeOf(error) === 'EPIPE') return reject(new Failure(EXIT.done, ''));
      reject(new Failure(EXIT.failed, `Cannot write the output (${systemCodeOf(error) ?? messageOf(error)}).`));
    });
  });
}

export const print = (text: string) => writeOut(printable(!text || text.endsWith('\n') ? text : `${text}\n`));

export const printJson = (value: unknown) => print(jsonText(value, 2));

/** Says something that is not a result. */
export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}
