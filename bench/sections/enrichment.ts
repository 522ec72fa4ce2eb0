import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRecord } from '@sheaf/contract';
import type { Section } from '../support/measure.ts';
import { type Service, withService } from '../support/service.ts';
import { withSite } from '../support/site.ts';

const ROWS = 1000;
// The rows then need two whole windows and part of a third.
const RPM = 400;
const MINUTE_MS = 60_000;
const ANSWER_MS = 200;
const POLL_MS = 1000;

const ANSWER = JSON.stringify({
  choices: [{ index: 0, message: { role: 'assistant', content: 'A summary.' }, finish_reason: 'stop' }],
  usage: { prompt_tokens: 20, completion_tokens: 3 },
});

/** A model server that refuses any call past `RPM` in the last sixty seconds. */
function limitedServer() {
  const seen = { arrivals: [] as number[], refused: 0 };
  const listener: RequestListener = (request, response) => {
    request.resume();
    const now = performance.now();
    if (now - (seen.arrivals.at(-RPM) ?? -Infinity) < MINUTE_MS) {
      seen.refused++;
      return void response.writeHead(429, { 'retry-after': '1' }).end();
    }
    seen.arrivals.push(now);
    setTimeout(() => response.writeHead(200, { 'content-type': 'application/json' }).end(ANSWER), ANSWER_MS);
  };
  return { seen, listener };
}

async function enrichRows(service: Service): Promise<void> {
  const rows = Array.from({ length: ROWS }, (_, row) => ({ text: `This is row ${row}.` }));
  const job = await service.post('/v2/enrich', {
    rows,
    steps: [{ type: 'map', as: 'gist', template: 'Sum up: {{text}}' }],
  });
  for (;;) {
    await sleep(POLL_MS);
    const status = await service.get(`/v2/enrich/${isRecord(job) && job.id}?limit=1`);
    if (!isRecord(status) || status.status === 'processing') continue;
    if (status.completed === ROWS && status.failed === 0) return;
    throw new Error(`The job ended with ${status.completed} rows, of which ${status.failed} failed.`);
  }
}

/**
 * A limit lets a whole minute's calls through at once, so calls ÷ time would come out above it. The time from each call
 * to the one a minute's allowance later has no such burst in it: no client can bring it under a minute.
 */
function shareOfLimit(arrivals: number[]): number {
  const laps = arrivals.slice(RPM).map((time, call) => time - (arrivals[call] ?? Number.NaN));
  return (100 * MINUTE_MS * laps.length) / laps.reduce((sum, lap) => sum + lap, 0);
}

/** An enrich job that is bound by its model's rate limit. */
export const enrichment: Section = async () => {
  const { seen, listener } = limitedServer();
  const folder = mkdtempSync(join(tmpdir(), 'sheaf-bench-models-'));
  const file = join(folder, 'models.json');
  await withSite(listener, (origin) => {
    writeFileSync(file, JSON.stringify({ limited: { baseUrl: `${origin}/v1`, rpm: RPM } }));
    return withService(enrichRows, { SHEAF_MODELS: file });
  }).finally(() => rmSync(folder, { recursive: true }));
  return [
    { name: `Sustained rate ÷ a limit of ${RPM} a minute`, value: shareOfLimit(seen.arrivals), unit: '%', atLeast: 90 },
    { name: 'Calls answered with 429', value: seen.refused, unit: '', atMost: 0 },
    { name: `Calls for ${ROWS} rows`, value: seen.arrivals.length, unit: '', atMost: ROWS },
  ];
};
