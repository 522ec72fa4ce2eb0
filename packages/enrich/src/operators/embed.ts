import {
  addUsage,
  BYTES_PER_TOKEN,
  DEFAULT_EMBED_BATCH,
  type Embedder,
  type EmbeddingChoice,
  NO_USAGE,
} from '@sheaf/contract';
import { failedOutcome, textIn } from '../rows.ts';
import type { RowInput, StepOutcome } from '../types.ts';

/** Under the 300,000 that OpenAI takes in one call. */
const CALL_TOKENS = 250_000;

function* batchesOf(texts: Iterable<string>, size: number, tokens: number): Generator<string[]> {
  let batch: string[] = [];
  let held = 0;
  for (const text of texts) {
    const needed = Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
    if (batch.length && (batch.length >= size || held + needed > tokens)) {
      yield batch;
      [batch, held] = [[], 0];
    }
    batch.push(text);
    held += needed;
  }
  if (batch.length) yield batch;
}

/** A batch that is refused for what it holds is halved, until the text at fault stands alone. */
async function embedBatch(texts: string[], choice: EmbeddingChoice, embedder: Embedder): Promise<StepOutcome[]> {
  const reply = await embedder.embed({ texts, dimensions: choice.dimensions, timeoutMs: choice.modelTimeout });
  let outcomes: StepOutcome[];
  if (reply.ok) outcomes = reply.vectors.map((value) => ({ value, usage: NO_USAGE }));
  else if (!reply.isAboutInput || texts.length === 1)
    outcomes = texts.map(() => failedOutcome(reply.code, reply.message));
  else {
    const middle = Math.ceil(texts.length / 2);
    const first = await embedBatch(texts.slice(0, middle), choice, embedder);
    outcomes = [...first, ...(await embedBatch(texts.slice(middle), choice, embedder))];
  }
  return outcomes.map((outcome, at) => (at ? outcome : { ...outcome, usage: addUsage(outcome.usage, reply.usage) }));
}

/**
 * The vector of each row's `input`, in order. A text that repeats is sent once. A call's usage stands in the outcome
 * of its first row, so only the sum means anything.
 */
export async function embedRows(
  step: EmbeddingChoice & { input?: string },
  rows: RowInput[],
  embedder: Embedder,
): Promise<StepOutcome[]> {
  const inputs = rows.map((row) => textIn(row, step.input));
  const texts = new Set(inputs.filter((input) => typeof input === 'string'));
  const byText = new Map<string, StepOutcome | undefined>();
  const tokens = Math.min(CALL_TOKENS, embedder.callTokens ?? Infinity);
  for (const batch of batchesOf(texts, step.batchSize ?? DEFAULT_EMBED_BATCH, tokens)) {
    const outcomes = await embedBatch(batch, step, embedder);
    for (const [at, text] of batch.entries()) byText.set(text, outcomes[at]);
  }
  return inputs.map((input) => {
    if (typeof input !== 'string') return input;
    const outcome = byText.get(input) ?? failedOutcome('MODEL_UNAVAILABLE', 'The model gave no vector for this text.');
    byText.set(input, { ...outcome, usage: NO_USAGE });
    return outcome;
  });
}
