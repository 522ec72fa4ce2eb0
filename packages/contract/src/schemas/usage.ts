import Type, { type Static, type TProperties } from 'typebox';
import { Nullable } from './builders.ts';

const success = Type.Literal(true);
const Count = (description: string) => Type.Integer({ description });
const maxConcurrency = Count('The pages that the live workers can have in hand, for all tenants together.');
const NoQuota = Count('Always 1,000,000,000. GET /v2/usage has your limits.');

export const ConcurrencyAnswer = Type.Object(
  { success, concurrency: Count('Your pages that are in hand now.'), maxConcurrency },
  { description: 'How much of the workers you are using.' },
);

export const QueueStatusAnswer = Type.Object(
  {
    success,
    jobsInQueue: Count('The sum of the next two.'),
    activeJobsInQueue: Count('Your pages that are in hand.'),
    waitingJobsInQueue: Count('Your pages that wait their turn.'),
    maxConcurrency,
    mostRecentSuccess: Nullable(Type.String()),
  },
  { description: 'Your pages in the queue.' },
);

const MonthAnswer = <Totals extends TProperties>(totals: Totals) =>
  Type.Object(
    {
      success,
      data: Type.Object({
        ...totals,
        billingPeriodStart: Type.String(),
        billingPeriodEnd: Type.String(),
        days: Type.Array(Type.Object({ date: Type.String(), pages: Type.Integer(), tokens: Type.Integer() })),
      }),
    },
    { description: 'Your use in this calendar month, in UTC.' },
  );

export const CreditUsageAnswer = MonthAnswer({
  usedCredits: Count('Pages and files that were read.'),
  remainingCredits: NoQuota,
  planCredits: NoQuota,
  remaining_credits: Type.Optional(Count("v1's name for remainingCredits.")),
});

export const TokenUsageAnswer = MonthAnswer({
  usedTokens: Count('Input and output tokens of models.'),
  remainingTokens: NoQuota,
  planTokens: NoQuota,
  remaining_tokens: Type.Optional(Count("v1's name for remainingTokens.")),
});

export const UsageQuery = Type.Object(
  {
    month: Type.Optional(
      Type.String({
        pattern: '^\\d{4}-(0[1-9]|1[0-2])$',
        description: 'Such as 2026-01, in UTC. By default, this one.',
      }),
    ),
  },
  { additionalProperties: false },
);
export type UsageQuery = Static<typeof UsageQuery>;

const AMOUNTS = {
  pages: Count('Pages and files that were read.'),
  tokens: Count('Input and output tokens together.'),
  modelCalls: Type.Integer(),
  inputTokens: Type.Integer(),
  cachedTokens: Count('The part of the input that the model server had cached.'),
  outputTokens: Type.Integer(),
  cost: Type.Number({ description: 'By the prices in SHEAF_MODELS.' }),
};
const Limit = Nullable(Type.Number());

export const UsageAnswer = Type.Object(
  {
    success,
    data: Type.Object({
      month: Type.String(),
      days: Type.Array(Type.Object({ date: Type.String(), ...AMOUNTS }), { description: 'Those with any use.' }),
      total: Type.Object(AMOUNTS),
      limits: Type.Object(
        { requestsPerMinute: Limit, concurrency: Limit, dailyTokens: Limit, dailyCost: Limit },
        { description: 'As they stand now. Null is no limit.' },
      ),
    }),
  },
  { description: 'Your use and its cost in one calendar month, in UTC.' },
);
