import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { Closed, CssSelector, Flag, OneOfStrings, FormatObject as Step, Text } from './builders.ts';
import { clientProperties, v2OptionProperties } from './scrape.ts';

export const SessionBody = Closed(
  { url: Text('The page to begin at. Without it, the session begins blank.'), ...clientProperties },
  { examples: [{ url: 'https://example.com' }] },
);
export type SessionBody = Static<typeof SessionBody>;

const Whole = (minimum: number, maximum: number, description: string) =>
  Type.Optional(Type.Integer({ minimum, maximum, description }));

const timeout = Whole(1, LIMITS.timeoutMs, 'Milliseconds for this step.');
const target = {
  elementId: Type.Optional(Type.Integer({ minimum: 0, description: 'From a snapshot.' })),
  selector: Type.Optional(CssSelector),
  timeout,
};
const sought = {
  text: Type.String({ maxLength: LIMITS.searchLength, pattern: '\\S', description: 'It may not be blank.' }),
  caseSensitive: Flag('Tell capitals from small letters.', false),
};
const retries = {
  timeout: Whole(0, LIMITS.timeoutMs, 'Milliseconds to keep trying for. Without it, there is one try.'),
  interval: Whole(10, LIMITS.waitForMs, 'Milliseconds between tries.'),
};
const rect = {
  x: Type.Number(),
  y: Type.Number(),
  width: Type.Number({ minimum: 0 }),
  height: Type.Number({ minimum: 0 }),
};
const { formats, onlyMainContent, includeTags, excludeTags, removeBase64Images, redactPII } = v2OptionProperties;

export const SessionStep = Type.Union(
  [
    Step('snapshot', {
      limit: Whole(1, LIMITS.snapshotElements, 'How many controls to list.'),
      screenshot: Flag('Add the address of a picture of the viewport.', false),
      timeout,
    }),
    Step('read', { formats, onlyMainContent, includeTags, excludeTags, removeBase64Images, redactPII, timeout }),
    Step('navigate', { url: Type.String(), timeout }),
    Step('click', target),
    Step('scrollTo', target),
    Step('type', { ...target, text: Type.String({ maxLength: LIMITS.sessionTextLength }) }),
    Step('press', { key: Type.String({ minLength: 1, maxLength: 100, description: 'Such as Enter.' }), timeout }),
    Step('findText', {
      ...sought,
      wholeWord: Flag('Leave out matches inside longer words.', false),
      maxResults: Whole(1, LIMITS.snapshotElements, 'How many matches to list.'),
      timeout,
    }),
    Step('clickRect', {
      ...rect,
      button: Type.Optional(OneOfStrings(['left', 'right', 'middle'], { default: 'left' })),
      clickCount: Whole(1, 3, '2 is a double click.'),
      timeout,
    }),
    Step('verifyUrl', {
      pattern: Type.String({ minLength: 1, maxLength: LIMITS.patternLength, description: 'A regular expression.' }),
      ...retries,
    }),
    Step('verifyText', { ...sought, ...retries }),
  ],
  { examples: [{ type: 'snapshot' }] },
);
export type SessionStep = Static<typeof SessionStep>;
export type StepOf<Name extends SessionStep['type']> = Extract<SessionStep, { type: Name }>;

const Rect = Type.Object(rect, { description: 'CSS pixels from the top left of the viewport.' });
export type Rect = Static<typeof Rect>;

const SnapshotElement = Type.Object({
  id: Type.Integer(),
  role: Type.String(),
  text: Type.String({ description: 'Its accessible name.' }),
  bbox: Rect,
  inViewport: Type.Boolean(),
  covered: Flag('Something else lies over it.'),
  disabled: Flag('It takes no input now.'),
  checked: Flag('Of a checkbox, radio button or switch.'),
  value: Text("What a field holds. Never a password's."),
  href: Text('Where a link leads.'),
});
export type SnapshotElement = Static<typeof SnapshotElement>;

const PageSnapshot = Type.Object({
  url: Type.String(),
  title: Type.String(),
  elements: Type.Array(SnapshotElement),
  total: Type.Integer({ description: 'How many controls were found, listed or not.' }),
  screenshot: Text('The address of the picture.'),
  warning: Text(),
});
export type PageSnapshot = Static<typeof PageSnapshot>;

const TextMatches = Type.Object({
  matches: Type.Array(Type.Object({ text: Type.String(), rect: Rect, inViewport: Type.Boolean() })),
  warning: Text(),
});
export type TextMatches = Static<typeof TextMatches>;

const Verdict = Type.Object({ passed: Type.Boolean(), observed: Type.String() });
export type Verdict = Static<typeof Verdict>;

const Arrival = Type.Object({ url: Type.String(), warning: Text() });

const success = Type.Literal(true);

export const SessionAnswer = Type.Object(
  { success, data: Type.Object({ id: Type.String(), expiresAt: Type.String({ format: 'date-time' }) }) },
  { description: 'The session, and when it ends at the latest.' },
);

export const StepAnswer = Type.Object(
  {
    success,
    data: Type.Union([PageSnapshot, Type.Ref('Document#'), TextMatches, Verdict, Arrival]),
  },
  { description: 'What the step found or, after a step that acts, the address of the page.' },
);

export const TraceAnswer = {
  description: 'One event a line.',
  content: { 'application/x-ndjson': { schema: Type.Array(Type.Ref('TraceEvent#')) } },
};
