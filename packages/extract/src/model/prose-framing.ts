import type { ProseFormat } from '@sheaf/contract';
import type { Framing } from './framing.ts';

/** How a model says that the page has no answer, so that it need not invent one. */
export const NO_ANSWER = 'NOT_ON_PAGE';

const OWN_WORDS = 'Use only what the page says. Never guess or invent. Reply with the text alone, with no preamble.';

const QUOTES_SCHEMA = {
  type: 'object',
  properties: { quotes: { type: 'array', items: { type: 'string' } } },
  required: ['quotes'],
  additionalProperties: false,
};

type Wording = Pick<Framing, 'system' | 'task' | 'json'>;

const SUMMARY: Wording = {
  system: `You summarise web pages, in the page's own language. ${OWN_WORDS}`,
  task: 'Summarise the page in one paragraph, with its most important facts.',
};

const answering = (question: string): Wording => ({
  system: `You answer a question about a web page. ${OWN_WORDS}\nIf the page says nothing on it, reply ${NO_ANSWER}.`,
  task: `Question: ${question}`,
});

const quoting = (query: string): Wording => ({
  system: [
    'You pick the passages of a web page that bear on a query: whole sentences, list items or table rows.',
    'Copy each exactly. Never reword, shorten or join them.',
    'Reply with one JSON object, {"quotes": ["…"]}, whose list is empty if nothing bears on the query.',
  ].join('\n'),
  task: `Query: ${query}`,
  json: { schema: QUOTES_SCHEMA, strict: true },
});

/** A wording with `json` asks for quotes; one without, for the model's own words. */
export function wordingOf(format: ProseFormat): Wording {
  switch (format.type) {
    case 'summary':
      return SUMMARY;
    case 'question':
      return answering(format.question);
    case 'query':
      return format.mode === 'directQuote' ? quoting(format.prompt) : answering(format.prompt);
    case 'highlights':
      return quoting(format.query);
  }
}

export const overNotes = (framing: Framing): Framing => ({
  ...framing,
  system: `${framing.system}\nThe page was too long to show. In its place are notes on its parts, in order. Combine them.`,
});
