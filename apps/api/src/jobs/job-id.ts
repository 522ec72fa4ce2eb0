import { createHash, randomUUID } from 'node:crypto';
import { isRecord, LIMITS, SheafError } from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';

const sortKeys = (_key: string, value: unknown) =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

/** A new id or, when the caller repeats an idempotency key, that of the first call. */
export async function claimJobId(
  { store }: ApiContext,
  request: FastifyRequest,
  upload?: Uint8Array,
): Promise<{ id: string; isRepeat: boolean }> {
  const fresh = randomUUID();
  const key = request.headers['idempotency-key'] ?? request.headers['x-idempotency-key'];
  if (typeof key !== 'string' || !key) return { id: fresh, isRepeat: false };
  if (key.length > LIMITS.idempotencyKeyLength) {
    throw new SheafError(
      'BAD_REQUEST',
      `An idempotency key may have at most ${LIMITS.idempotencyKeyLength} characters.`,
    );
  }
  const uploadDigest = upload && createHash('sha256').update(upload).digest('hex');
  const fingerprint = JSON.stringify([request.routeOptions.url, request.body, uploadDigest], sortKeys);
  const id = await store.claimIdempotencyKey({ tenant: request.tenant, key, fingerprint }, fresh);
  return { id, isRepeat: id !== fresh };
}
