import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { AnyObject, Closed, MapOf, OneOfStrings } from './builders.ts';

export const WebhookInput = Type.Union(
  [
    Type.String(),
    Closed({
      url: Type.String(),
      headers: Type.Optional(MapOf(Type.String({ maxLength: LIMITS.headerLength }), { maxProperties: LIMITS.headers })),
      metadata: Type.Optional(AnyObject({ description: 'Sent back with every event.' })),
      events: Type.Optional(Type.Array(OneOfStrings(['started', 'page', 'completed', 'failed']))),
    }),
  ],
  { description: "Where to send the job's events." },
);
export type WebhookInput = Static<typeof WebhookInput>;
