import { conclude } from '../conclude.ts';
import { compileSchema } from '../schema/compile.ts';
import { Joiner } from './joiner.ts';
import { soundPartOf } from './sound.ts';
import type { Combined, Combining } from './types.ts';

const NO_PAGE = { markdown: '', sourceUrl: '', fetchedAt: '', language: undefined, hasModel: false };

/** One value from those of several pages: valid against the schema as a whole, or with the reason why not. */
export function combineShares({ options: { schema: asked, checks }, shares }: Combining): Combined {
  const schema = compileSchema(asked);
  const sound = shares.map((share) => soundPartOf(share, schema));
  const joiner = new Joiner();
  const value = joiner.join(
    sound.map(({ share }) => ({ value: share.value, share, pointer: '' })),
    schema.shape,
  );
  const { json, extraction } = conclude(
    { value, evidence: {}, warnings: [] },
    schema,
    { ...NO_PAGE, checks },
    'content',
  );
  return {
    value: extraction.ok ? json : extraction.partial,
    error: extraction.error?.message.replaceAll('found on the page', 'found on any page'),
    sources: Object.fromEntries(joiner.sources),
    evidence: joiner.evidence,
    warnings: [...extraction.warnings, ...joiner.warnings, ...sound.flatMap(({ dropped }) => dropped)],
  };
}
