import Type, { type TProperties } from 'typebox';
import { Nullable } from './builders.ts';

const success = Type.Literal(true);
const Count = (description: string) => Type.Integer({ description });
const maxConcurrency = Count('The pages that the live workers can have in hand, for all tenants together.');
const NoQuota = Count('Sheaf has no quota, so this is always 1,000,000,000.');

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
