import { SessionAnswer, SessionBody, SessionStep } from '@sheaf/contract';
import Type, { type TObject, type TProperties } from 'typebox';
import { DataAnswer } from '../api.ts';
import { CALL_DEADLINE_MS, REQUEST_TIMEOUT_MS } from '../limits.ts';
import { documentText, jsonLines, withScreenshot } from '../output/render.ts';
import { defineTool, Id, Input, maxCharacters, READS_WEB, type Tool } from '../tool.ts';
import { readingOptions } from './pages.ts';

type StepName = SessionStep['type'];

const ACTS = { readOnlyHint: false, destructiveHint: true, openWorldHint: true };
const MOVES = { ...ACTS, destructiveHint: false };

/** The API gives a check 30 s beyond its own time, and the sum must fit a call. */
const LONGEST_CHECK_MS = CALL_DEADLINE_MS - 35_000;
const Timeout = (minimum: number, maximum: number, description: string) => ({
  timeout: Type.Optional(Type.Integer({ minimum, maximum, description })),
});
const stepTimeout = Timeout(1, REQUEST_TIMEOUT_MS, 'Milliseconds.');
const checkTimeout = Timeout(0, LONGEST_CHECK_MS, 'Milliseconds to keep trying for.');

/** `more` is laid over the step's own fields. */
const STEPS: Record<StepName, { description: string; annotations: object; more?: TProperties }> = {
  snapshot: {
    description: "List the page's controls, each with the id to use as elementId. Can add a screenshot.",
    annotations: READS_WEB,
    more: { screenshot: Type.Optional(Type.Boolean({ description: 'Add a picture of the viewport.' })), maxCharacters },
  },
  read: {
    description: 'Read the open page as Markdown, as it is now.',
    annotations: READS_WEB,
    more: { ...readingOptions, maxCharacters },
  },
  navigate: { description: 'Go to a URL in the session.', annotations: MOVES },
  click: { description: 'Click a control. Give elementId or selector.', annotations: ACTS },
  scrollTo: { description: 'Scroll an element into view. Give elementId or selector.', annotations: MOVES },
  type: { description: "Replace a field's text, or pick an option. Give elementId or selector.", annotations: ACTS },
  press: { description: 'Press a key, such as Enter or Control+A.', annotations: ACTS },
  findText: {
    description: 'Find text on the page, with a box for browser_click_rect.',
    annotations: READS_WEB,
    more: { maxCharacters },
  },
  clickRect: { description: 'Click the middle of a box, in CSS pixels of the viewport.', annotations: ACTS },
  verifyUrl: {
    description: "Check that the page's URL matches a pattern.",
    annotations: READS_WEB,
    more: checkTimeout,
  },
  verifyText: { description: 'Check that the page shows a text.', annotations: READS_WEB, more: checkTimeout },
};

const sessionId = Id('From browser_open.');

function stepText(type: StepName, data: Record<string, unknown>): string {
  if (type === 'read') return documentText(data);
  const { elements, matches, ...facts } = data;
  return jsonLines(Array.isArray(matches) ? { matches: matches.length, ...facts } : facts, elements ?? matches);
}

function stepTool(type: StepName, step: TObject): Tool {
  const { description, annotations, more } = STEPS[type];
  const { type: _, ...fields } = step.properties;
  const name = `browser_${type.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}`;
  const input = Input({ sessionId, ...fields, ...stepTimeout, ...more });
  // These two would otherwise have 60 s.
  const defaults = type === 'read' || type === 'navigate' ? { timeout: REQUEST_TIMEOUT_MS } : {};
  return defineTool({ name, description, annotations, input }, async ({ sessionId, ...given }, { api }) => {
    const body = { ...defaults, ...given, type, maxCharacters: undefined };
    const { data } = await api.post(`/v2/sessions/${sessionId}/steps`, body, DataAnswer);
    return withScreenshot(api, stepText(type, data), data.screenshot);
  });
}

const open = defineTool(
  {
    name: 'browser_open',
    description:
      'Open a browser tab that keeps its cookies, to click, type or log in. Then call browser_snapshot. To only read a page, use scrape.',
    annotations: MOVES,
    input: Input({ url: SessionBody.properties.url }),
  },
  async (body, { api }) => {
    const { data } = await api.post('/v2/sessions', body, SessionAnswer);
    return { text: JSON.stringify({ sessionId: data.id, expiresAt: data.expiresAt }) };
  },
);

const close = defineTool(
  {
    name: 'browser_close',
    description: 'Close a session when you are done with it. Only a few may be open.',
    annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: false },
    input: Input({ sessionId }),
  },
  async ({ sessionId }, { api }) => {
    await api.raw('DELETE', `/v2/sessions/${sessionId}`);
    return { text: JSON.stringify({ closed: true }) };
  },
);

export const browserTools = [
  open,
  ...SessionStep.anyOf.map((step) => stepTool(step.properties.type.const, step)),
  close,
];
