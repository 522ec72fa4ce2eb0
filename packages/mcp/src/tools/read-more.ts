import { SheafError } from '@sheaf/contract';
import Type from 'typebox';
import { DEFAULT_CHARACTERS } from '../limits.ts';
import { partOf } from '../output/bound.ts';
import { defineTool, Id, Input, maxCharacters, READS_JOB } from '../tool.ts';

export const readMore = defineTool(
  {
    name: 'read_more',
    description: 'Read on in an output that was cut. It fetches nothing and repeats no action.',
    annotations: READS_JOB,
    input: Input({
      outputId: Id('From the note at the cut.'),
      offset: Type.Optional(Type.Integer({ minimum: 0, default: 0, description: 'The character to start at.' })),
      maxCharacters,
    }),
  },
  async ({ outputId, offset = 0, maxCharacters = DEFAULT_CHARACTERS }, { shelf }) => {
    const text = await shelf.get(outputId);
    if (text === undefined) {
      const cure = "Get a job's results again with job_status, or an open page with browser_read.";
      throw new SheafError('ARTIFACT_NOT_FOUND', `No output has this id. It may have expired. ${cure}`);
    }
    if (offset >= text.length) {
      throw new SheafError('BAD_REQUEST', `This output has ${text.length} characters. Give an offset below that.`);
    }
    return { text: partOf(text, outputId, offset, maxCharacters), isPart: true };
  },
);
