import { BYTES_PER_TOKEN, type EmbeddingReply, type EmbeddingRequest, LIMITS } from '@sheaf/contract';
import type { Fault } from './endpoint.ts';
import { type Call, type Exchange, persist } from './persist.ts';
import { failure, fieldsOf, replyToFault, usageOf } from './reply.ts';

const REFUSALS = new Set([400, 422]);
/** A refusal that every text would get. */
const ABOUT_REQUEST = /dimensions|encoding_format|matryoshka|(unknown|invalid) model|not (found|exist|support)/i;

const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.length <= LIMITS.embeddingDimensions &&
  value.every(Number.isFinite);

/** Reads a 200 answer, trusting nothing about its shape or its order. */
function readVectors(answer: unknown, { texts, dimensions }: EmbeddingRequest, addressSetting: string): EmbeddingReply {
  const { data, usage: reported } = fieldsOf(answer);
  if (!Array.isArray(data)) {
    return failure('MODEL_UNAVAILABLE', `The model server's answer holds no embeddings. Check ${addressSetting}.`);
  }
  const usage = usageOf(reported);
  const byIndex = new Map(data.map(fieldsOf).map(({ index, embedding }, at) => [index ?? at, embedding]));
  const vectors = texts.map((_, index) => byIndex.get(index)).filter(isVector);
  const length = vectors[0]?.length;
  if (data.length !== texts.length || vectors.length !== texts.length || vectors.some((v) => v.length !== length)) {
    const reply = failure('MODEL_UNAVAILABLE', 'The model server gave no sound vector for this text.', usage);
    return { ...reply, isAboutInput: true };
  }
  if (dimensions === undefined || length === dimensions) return { ok: true, vectors, usage };
  const message = `The model gave ${length} dimensions instead of ${dimensions}. Leave out dimensions.`;
  return failure('MODEL_UNAVAILABLE', message, usage);
}

const isAboutInput = ({ status = 0, message }: Fault) => REFUSALS.has(status) && !ABOUT_REQUEST.test(message);

/** One batch of embeddings. */
export async function embed(request: EmbeddingRequest, call: Call): Promise<EmbeddingReply> {
  const { endpoint, model } = call;
  const { texts, dimensions, timeoutMs } = request;
  // Left to itself, the client asks for base64, and misreads the numbers of a server that ignores that.
  const body = {
    model,
    input: texts,
    dimensions,
    encoding_format: 'float' as const,
  };
  const exchange: Exchange<EmbeddingReply> = {
    tokens: texts.reduce((sum, text) => sum + Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN), 0),
    timeoutMs,
    send: (signal) => endpoint.embed(body, signal),
    replyToAnswer: (answer) => readVectors(answer, request, endpoint.addressSetting),
    replyToFault: (fault) => ({ ...replyToFault(fault, endpoint.addressSetting), isAboutInput: isAboutInput(fault) }),
  };
  const reply = await persist(exchange, call);
  return !reply.ok && reply.overflow ? { ...reply, isAboutInput: true } : reply;
}
