import type { JsonOptions } from '@sheaf/contract';
import type { Shape } from '../schema/shape.ts';
import type { Brief } from '../types.ts';
import type { Framing } from './framing.ts';
import { adaptSchema } from './strict-schema.ts';

const RULES = [
  'You extract data from a web page and reply with one JSON object and nothing else.',
  'Take every value from the page, in its own words. Never guess or invent: use null for what the page does not give.',
  'Write numbers as JSON numbers and dates in ISO 8601, unless told otherwise. List every matching item, in page order.',
];

export function requestFor(options: JsonOptions, shape: Shape, { context, settled }: Brief): Framing {
  const { prompt, systemPrompt, temperature, maxOutputTokens, modelTimeout } = options;
  const json = adaptSchema(shape, settled.value);
  const system = [
    ...RULES,
    // Servers without structured outputs see the schema only here.
    json.schema && `The reply must fit this JSON Schema:\n${JSON.stringify(json.schema)}`,
    systemPrompt,
  ];
  return {
    system: system.filter(Boolean).join('\n'),
    task: prompt || 'Extract the data.',
    sourceUrl: context.sourceUrl,
    json,
    temperature,
    maxOutputTokens,
    timeoutMs: modelTimeout,
  };
}
