import { createModels } from '@sheaf/models';
import { afterAll, expect, it } from 'vitest';
import { startModelServer } from '../../../test/support/model-server.ts';
import { PatientModels } from '../src/enrich-job/patient-models.ts';

const server = await startModelServer();
afterAll(() => server.close());

const MINUTE_MS = 60_000;
const log = { info() {}, warn() {} };

/** One call, under a limiter that asks for a minute's wait before every turn. */
async function callWithWaits() {
  let takes = 0;
  const limiter = { take: async () => (takes++ % 2 ? 0 : MINUTE_MS), settle: async () => {}, pause: async () => {} };
  const patient = new PatientModels(limiter, (own) =>
    createModels({ baseUrl: server.baseUrl, aliases: new Map(), limiter: own, log }),
  );
  const request = { messages: [{ role: 'user', content: 'Hello' }], timeoutMs: MINUTE_MS / 2 };
  const waits = [];
  const reply = await patient.call(
    (models) => models.get('any', new AbortController().signal).complete(request),
    async (ms, wasSent) => void waits.push([ms, wasSent]),
  );
  return { reply, waits };
}

it('waits longer than the timeout, and says whether the call was sent before', async () => {
  server.script({ status: 500 }, 'Hi');
  const { reply, waits } = await callWithWaits();
  expect(reply).toMatchObject({ ok: true, text: 'Hi' });
  expect(waits).toEqual([
    [MINUTE_MS, false],
    [MINUTE_MS, true],
  ]);
});

it('gives up on a server that keeps failing, though each wait starts the call afresh', async () => {
  server.script({ status: 500 });
  expect((await callWithWaits()).reply.ok).toBe(false);
  expect(server.requests).toHaveLength(4);
});
