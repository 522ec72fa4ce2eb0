import Type, { type Static } from 'typebox';
import { LIMITS } from '../limits.ts';
import { WEBHOOK_EVENTS } from '../webhooks.ts';
import { AnyObject, Closed, MapOf, OneOfStrings } from './builders.ts';

export const WebhookInput = Type.Union(
  [
    Type.String(),
    Closed({
      url: Type.String(),
      headers: Type.Optional(MapOf(Type.String({ maxLength: LIMITS.headerLength }), { maxProperties: LIMITS.headers })),
      metadata: Type.Optional(AnyObject({ description: 'Sent back with every event.' })),
      events: Type.Optional(Type.Array(OneOfStrings(WEBHOOK_EVENTS))),
    }),
  ],
  { description: "Where to send the job's events." },
);
export type WebhookInput = Static<typeof WebhookInput>;

const Time = (description: string) => Type.String({ format: 'date-time', description });

export const WebhookDelivery = Type.Object({
  id: Type.String({ description: 'The `webhook-id` header, the same at every try.' }),
  type: Type.String({ description: 'Such as `crawl.page`.' }),
  status: OneOfStrings(['pending', 'delivered', 'failed']),
  attempts: Type.Integer(),
  createdAt: Time('When the event was queued.'),
  lastAttemptAt: Type.Optional(Time('When the last try ended.')),
  lastStatusCode: Type.Optional(Type.Integer({ description: 'Absent if the last try got no answer.' })),
  lastError: Type.Optional(Type.String()),
  nextAttemptAt: Type.Optional(Time('When it will be tried again.')),
});
export type WebhookDelivery = Static<typeof WebhookDelivery>;

export const DeliveryParams = Type.Object({ id: Type.String(), deliveryId: Type.String() });
export type DeliveryParams = Static<typeof DeliveryParams>;

export const DeliveryAnswer = Type.Object(
  { success: Type.Literal(true), data: WebhookDelivery },
  { description: 'The delivery, queued again.' },
);

export const DeliveryListAnswer = Type.Object(
  {
    success: Type.Literal(true),
    total: Type.Integer(),
    pending: Type.Integer({ description: 'Deliveries that have been neither taken nor given up.' }),
    data: Type.Array(WebhookDelivery),
    next: Type.Optional(Type.String({ description: 'The address of the next page.' })),
  },
  { description: 'A page of deliveries, oldest first.' },
);

export const WebhookSecretAnswer = Type.Object(
  {
    success: Type.Literal(true),
    data: Type.Object({
      secret: Type.String({ description: '`whsec_…`' }),
      previousExpiresAt: Type.Optional(Time('Until then, the secret that this one replaced signs too.')),
    }),
  },
  { description: 'The secret.' },
);
