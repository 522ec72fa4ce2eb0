import { ERROR_STATUS, isErrorCode } from '@sheaf/contract';
import { type Job, Sheaf, SheafError, unwrap } from '@sheaf/sdk';
import { EXIT, Failure } from '../exit.ts';
import { jsonText } from '../output/printable.ts';
import { clearProgress } from '../output/progress.ts';
import { print } from '../output/streams.ts';
import type { Call } from './call.ts';
import { type Api, withApi } from './connect.ts';

export interface Client extends Api {
  sheaf: Sheaf;
}

const EXIT_BY_STATUS: Record<number, number> = {
  400: EXIT.usage,
  401: EXIT.noServer,
  404: EXIT.notFound,
  413: EXIT.usage,
  503: EXIT.noServer,
};
const NO_SERVER = new Set(['CONNECTION_FAILED', 'UNEXPECTED_ANSWER', 'ROUTE_NOT_FOUND', 'FOREIGN_ORIGIN']);

function exitCodeOf({ code }: SheafError): number {
  if (NO_SERVER.has(code)) return EXIT.noServer;
  return (isErrorCode(code) ? EXIT_BY_STATUS[ERROR_STATUS[code]] : undefined) ?? EXIT.failed;
}

export function explain({ code, message }: SheafError): string {
  if (code === 'UNAUTHORIZED')
    return 'The server needs one of its keys; give it with --key or SHEAF_API_KEY. (UNAUTHORIZED)';
  return `${message.replace('Check baseUrl', 'Check --api')} (${code})`;
}

export const clientOf = (api: Api): Client => ({
  ...api,
  sheaf: new Sheaf({ baseUrl: api.baseUrl, apiKey: api.apiKey }),
});

/** Runs a verb's work against its API, and turns the API's errors into exit codes. */
export async function useSheaf(
  call: Call,
  work: (client: Client) => Promise<number>,
  { hasWork = true } = {},
): Promise<number> {
  const checked = async (api: Api) => {
    const client = clientOf(api);
    // With no worker, a job would wait without a word.
    if (hasWork && !api.isTemporary) await unwrap(client.sheaf.api.GET('/ready', { signal: api.signal }));
    return work(client);
  };
  try {
    return await withApi(call.connection, checked, { hasWork });
  } catch (error) {
    if (!(error instanceof SheafError)) throw error;
    const { code, message, details } = error;
    if (call.has('json')) await print(jsonText({ success: false, code, error: message, details }));
    throw new Failure(exitCodeOf(error), explain(error));
  } finally {
    clearProgress();
  }
}

/** The job with this id, or the newest for `last`. */
export async function jobNamed({ sheaf, signal }: Client, name: string): Promise<Job<unknown>> {
  if (name !== 'last') return sheaf.job(name);
  const [newest] = (await unwrap(sheaf.api.GET('/v2/jobs', { params: { query: { limit: 1 } }, signal }))).data;
  if (newest) return sheaf.job(newest.id);
  throw new SheafError('JOB_NOT_FOUND', 'There is no job yet. Check --api or --data-dir, or start one.');
}
