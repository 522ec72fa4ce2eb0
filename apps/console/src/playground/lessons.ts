import { type Sheaf, unwrap } from '@sheaf/sdk';
import type { JsonObject } from './json.ts';
import { read } from './reading.ts';
import type { Source } from './source.ts';

export interface Lesson {
  source: Source;
  schema: JsonObject;
  values: unknown;
}

interface Example {
  url?: string;
  html?: string;
  values: unknown;
}

// As many as the server takes.
const MOST_EXAMPLES = 5;

async function pageOf(sheaf: Sheaf, source: Source) {
  if (source.kind === 'url') return { url: source.url };
  if (source.kind === 'html') return { html: source.html };
  // Only the server knows a file's encoding, and the HTML that it makes of other kinds of file.
  return { html: (await read(sheaf, source, { formats: ['rawHtml'] })).rawHtml };
}

/** Remembers the pages that each extractor was taught from, since several examples give surer selectors than one. */
export function createLessons(sheaf: Sheaf) {
  const taught = new Map<string, { schemaText: string; examples: Example[] }>();
  return {
    async teach(name: string, { source, schema, values }: Lesson) {
      if (values == null) throw new Error('There is no value to learn from. Select a field and type its value.');
      const example: Example = { ...(await pageOf(sheaf, source)), values };
      const schemaText = JSON.stringify(schema);
      const earlier = taught.get(name);
      const others = (earlier?.schemaText === schemaText ? earlier.examples : []).filter(
        ({ url, html }) => url !== example.url || html !== example.html,
      );
      const examples = [...others, example].slice(-MOST_EXAMPLES);
      const { data } = await unwrap(
        sheaf.api.POST('/v2/extractors/{name}/learn', { params: { path: { name } }, body: { schema, examples } }),
      );
      taught.set(name, { schemaText, examples });
      return { name, examples: examples.length, ...data };
    },
  };
}

export type Lessons = ReturnType<typeof createLessons>;
export type Learned = Awaited<ReturnType<Lessons['teach']>>;
