import { ConcurrencyAnswer, CreditUsageAnswer, QueueStatusAnswer, TokenUsageAnswer } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { runningJobs } from '../jobs/read-job.ts';
import { describeIn } from './describe.ts';

// Clients need a number, and take 0 for "stop". This one never falls, and fits the 32 bits that some keep it in.
const NO_QUOTA = 1_000_000_000;
// A worker takes SHEAF_CONCURRENCY single jobs, and as many pages of bulk jobs beside them.
const QUEUES_PER_WORKER = 2;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

async function readLoad(context: ApiContext, tenant: string) {
  const { store, settings } = context;
  const [jobs, singles, workers] = await Promise.all([
    runningJobs(context, tenant),
    store.queued.active(tenant),
    store.liveWorkers(),
  ]);
  return {
    active: singles + sum(jobs.map(({ active }) => active)),
    waitingInBulk: sum(jobs.map(({ pending, active }) => Math.max(0, pending - active))),
    maxConcurrency: workers.length * settings.concurrency * QUEUES_PER_WORKER,
  };
}

async function readQueueStatus(context: ApiContext, tenant: string) {
  const { active, waitingInBulk, maxConcurrency } = await readLoad(context, tenant);
  const waiting = waitingInBulk + (await context.store.queued.waiting(tenant));
  return {
    success: true,
    jobsInQueue: active + waiting,
    activeJobsInQueue: active,
    waitingJobsInQueue: waiting,
    maxConcurrency,
    mostRecentSuccess: await context.store.usage.latestPage(tenant),
  };
}

const UNITS = [
  { name: 'Credit', counted: 'pages', answer: CreditUsageAnswer },
  { name: 'Token', counted: 'tokens', answer: TokenUsageAnswer },
] as const;

export function usageRoutes(app: FastifyInstance, context: ApiContext): void {
  for (const version of ['v2', 'v1']) {
    const describe = describeIn(version === 'v2' ? 'Usage' : 'v1');
    const suffix = version === 'v2' ? '' : 'V1';

    const concurrency = describe(`getConcurrency${suffix}`, 'Count your pages in hand', ConcurrencyAnswer);
    app.get(`/${version}/concurrency-check`, { schema: concurrency }, async ({ tenant }) => {
      const { active, maxConcurrency } = await readLoad(context, tenant);
      return { success: true, concurrency: active, maxConcurrency };
    });

    const queue = describe(`getQueueStatus${suffix}`, 'Count your pages in the queue', QueueStatusAnswer);
    app.get(`/${version}/team/queue-status`, { schema: queue }, ({ tenant }) => readQueueStatus(context, tenant));

    for (const { name, counted, answer } of UNITS) {
      const unit = name.toLowerCase();
      const schema = describe(`get${name}Usage${suffix}`, `Count this month's ${counted}`, answer);
      app.get(`/${version}/team/${unit}-usage`, { schema }, async ({ tenant }) => {
        const { start, end, days } = await context.store.usage.month(tenant);
        const data = {
          [`used${name}s`]: sum(days.map((day) => day[counted])),
          [`remaining${name}s`]: NO_QUOTA,
          [`plan${name}s`]: NO_QUOTA,
          ...(version === 'v1' && { [`remaining_${unit}s`]: NO_QUOTA }),
          billingPeriodStart: start.toISOString(),
          billingPeriodEnd: end.toISOString(),
          days: days.map(({ date, pages, tokens }) => ({ date, pages, tokens })),
        };
        return { success: true, data };
      });
    }
  }
}
