import { BYTES_PER_TOKEN, estimateTokens, LIMITS, type Model } from '@sheaf/contract';
import { ask, type ModelError, type Outcome } from './ask.ts';
import { type Framing, frame } from './framing.ts';
import { splitText } from './split.ts';

/** An answer for each part of the text, in order; or the reason why some part has none. */
export type Gathered = { answers: string[] } | { error: ModelError };

type PartCheck = (answer: string, isPart: boolean) => Promise<string | undefined>;

interface Part {
  text: string;
  outcome?: Outcome;
}

/** Quick on a long page, without one job taking a whole server. */
const PARTS_AT_ONCE = 4;
/** With no `maxOutputTokens`, this share of the window is left for the reply, up to what most models can write. */
const REPLY_SHARE = 0.25;
const LONGEST_REPLY_TOKENS = 16_000;
/** About a paragraph. Less than this has too little context to be read rightly. */
const SMALLEST_PART_BYTES = 400;
/** A part that did not fit is cut to this share. It is over a half, since a cut seldom falls in the very middle. */
const RETRY_SHARE = 0.6;

const unavailable = (message: string): Gathered => ({ error: { code: 'MODEL_UNAVAILABLE', message } });

/** How many bytes of the page fit in a window of this size. */
function roomIn(contextTokens: number | undefined, framing: Framing): number {
  if (contextTokens === undefined) return Infinity;
  const reply = framing.maxOutputTokens ?? Math.min(contextTokens * REPLY_SHARE, LONGEST_REPLY_TOKENS);
  return Math.floor((contextTokens - reply - estimateTokens(frame(framing, '', true))) * BYTES_PER_TOKEN);
}

const isAnswered = ({ outcome }: Part) => outcome !== undefined && 'answer' in outcome;

/** Splits the unanswered parts to fit `room`. Gives nothing past the limit on parts. */
function resplit(parts: Part[], room: number): Part[] | undefined {
  const fitted: Part[] = [];
  for (const part of parts) {
    if (isAnswered(part)) fitted.push(part);
    else for (const text of splitText(part.text, room)) if (fitted.push({ text }) > LIMITS.modelChunks) break;
    if (fitted.length > LIMITS.modelChunks) return undefined;
  }
  return fitted;
}

/** Answers the open parts, a few at a time. After a failure no more are begun. */
async function answerParts(parts: Part[], answer: (text: string) => Promise<Outcome>): Promise<void> {
  const open = parts.filter((part) => !part.outcome);
  const work = async () => {
    for (let part = open.shift(); part; part = open.shift()) {
      try {
        part.outcome = await answer(part.text);
      } finally {
        if (!isAnswered(part)) open.length = 0;
      }
    }
  };
  await Promise.all(Array.from({ length: PARTS_AT_ONCE }, work));
}

/** Puts the question to all of `text`, in as many parts as the model's window needs. */
export async function askInParts(model: Model, framing: Framing, text: string, check?: PartCheck): Promise<Gathered> {
  let parts: Part[] = [{ text }];
  let room = roomIn(model.contextTokens, framing);
  let cause = '';
  for (;;) {
    if (room < Math.min(SMALLEST_PART_BYTES, Buffer.byteLength(text) || 1)) {
      const cure = 'Shorten the schema or the prompt, lower maxOutputTokens, or use a larger model.';
      return unavailable(
        `The model's context window, or its tpm, leaves no room for the page. ${cure} ${cause}`.trim(),
      );
    }
    const fitted = resplit(parts, room);
    if (!fitted) {
      const cure = 'Narrow it with includeTags, or use a model with a larger context window.';
      return unavailable(`The page would take more than ${LIMITS.modelChunks} parts to fit this model. ${cure}`);
    }
    parts = fitted;
    const isPart = parts.length > 1;
    await answerParts(parts, (one) =>
      ask(model, frame(framing, one, isPart), check && ((said) => check(said, isPart))),
    );

    const answers: string[] = [];
    for (const { text: sent, outcome } of parts) {
      if (!outcome) continue;
      if ('answer' in outcome) answers.push(outcome.answer);
      else if (!outcome.overflow) return { error: outcome.error };
      else {
        const smaller = Math.floor(Buffer.byteLength(sent) * RETRY_SHARE);
        room = Math.min(room, smaller, roomIn(outcome.overflow.contextTokens, framing));
        cause = outcome.error.message;
      }
    }
    if (answers.length === parts.length) return { answers };
  }
}
