import Type, { type TSchema } from 'typebox';
import { AnyObject, ErrorCodeName, OneOfStrings, Text } from './builders.ts';
import { JobCounts, PageError } from './jobs.ts';

const Event = (names: string[], data: TSchema) =>
  Type.Object({ id: Text('For `Last-Event-ID`.'), event: OneOfStrings(names), data });

const Ending = Type.Object({
  status: OneOfStrings(['completed', 'cancelled', 'failed']),
  counts: Type.Optional(JobCounts),
  code: Type.Optional(ErrorCodeName),
  error: Text(),
});

const JobEvent = Type.Union(
  [
    Event(['started'], Type.Object({ status: Type.Literal('scraping') })),
    Event(['page'], AnyObject({ description: "A document, or an enrich job's row." })),
    Event(['pageError'], PageError),
    Event(['completed', 'cancelled', 'failed'], Ending),
    Event(['erased'], Type.Object({ status: Type.Literal('erased') })),
  ],
  { $id: 'JobEvent', description: 'A server-sent event, with its `data` read as JSON.' },
);

const TraceEvent = Type.Object(
  {
    version: Type.Literal(1),
    time: Type.String({ format: 'date-time' }),
    sessionId: Type.String(),
    type: OneOfStrings(['run_start', 'step_start', 'error', 'step_end', 'run_end']),
    step: Type.Optional(Type.Integer()),
    data: AnyObject(),
  },
  { $id: 'TraceEvent', description: "One line of a session's trace." },
);

const WebhookEvent = Type.Object(
  {
    success: Type.Boolean(),
    type: Type.String({ description: 'Such as `crawl.page`.' }),
    id: Type.String({ description: "The job's." }),
    webhookId: Type.String({ description: 'The same at every try: use it to drop repeats.' }),
    data: Type.Array(AnyObject(), { description: "The document, the row or an extract job's result, if any." }),
    metadata: Type.Optional(AnyObject({ description: "As given in the job's `webhook`." })),
    code: Type.Optional(ErrorCodeName),
    error: Text(),
  },
  { $id: 'WebhookEvent' },
);

export const EVENT_COMPONENTS = [JobEvent, TraceEvent, WebhookEvent];
