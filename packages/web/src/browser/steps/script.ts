import { Script } from 'node:vm';
import { type ActionResults, isRecord, LIMITS } from '@sheaf/contract';
import { LATE, within } from '../../waiting.ts';
import { readingTime } from '../read-page.ts';
import { stepFault, type Turn } from './step.ts';

/** Room for a script that waits on several requests. */
const SCRIPT_MS = 20_000;
const QUOTED_LENGTH = 300;

/** Only parses. */
function isValid(source: string): boolean {
  try {
    return Boolean(new Script(source));
  } catch {
    return false;
  }
}

/** Scripts come as programs whose last value counts, as awaited expressions, and as bodies with `return`. */
function asProgram(script: string): string {
  const expression = `(async () => (${script.trimEnd().replace(/;$/, '')}\n))()`;
  return [script, expression].find(isValid) ?? `(async () => {${script}\n})()`;
}

/** The result is measured in the page, so that a huge one never leaves it. */
const harness = (script: string) => `(async (value) => {
  value = await value;
  const json = JSON.stringify(value);
  return { type: typeof value, json: json?.length > ${LIMITS.scriptResultBytes} ? null : json };
})((0, eval)(${JSON.stringify(asProgram(script))}))`;

/** Runs a caller's script among the page's own. With `isDiscreet`, an error's text is not quoted. */
export async function runScript(
  { tab: { cdp }, deadline }: Turn,
  script: string,
  isDiscreet: boolean,
): Promise<ActionResults['javascriptReturns'][number]> {
  const ms = Math.round(Math.min(SCRIPT_MS, readingTime(deadline) - Date.now()));
  const running = cdp.send('Runtime.evaluate', {
    expression: harness(script),
    awaitPromise: true,
    returnByValue: true,
  });
  const outcome = await within(ms, running);
  if (outcome === LATE) {
    cdp.send('Runtime.terminateExecution').catch(() => {});
    throw stepFault(`The script had not ended after ${ms} ms, and was stopped.`);
  }
  if (outcome.exceptionDetails) {
    const { description, value } = outcome.exceptionDetails.exception ?? {};
    const [line = ''] = String(description ?? value)
      .slice(0, QUOTED_LENGTH)
      .split('\n');
    throw stepFault(`The script threw ${isDiscreet ? (/^[A-Za-z]*Error\b/.exec(line)?.[0] ?? 'an error') : line}.`);
  }
  const result: unknown = outcome.result.value;
  const { type, json } = isRecord(result) ? result : {};
  if (json === null || (typeof json === 'string' && Buffer.byteLength(json) > LIMITS.scriptResultBytes)) {
    throw stepFault(`The script's result is larger than ${LIMITS.scriptResultBytes} bytes of JSON. Return less.`);
  }
  return { type: String(type), value: typeof json === 'string' ? JSON.parse(json) : undefined };
}
