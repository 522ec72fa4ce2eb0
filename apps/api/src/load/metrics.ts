import { SECONDS_BUCKETS } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';
import type { ApiContext } from '../context.ts';
import { jobQueues } from './sampler.ts';

type Reading = [labels: Record<string, string>, value: number];

/** What all APIs see alike in Redis. While it is away these have no value, as a zero would scale the workers down. */
function measureLoad({ sampler, registry }: ApiContext): void {
  const gauge = (name: string, help: string, labelNames: string[], read: () => Reading[]) =>
    new Gauge({
      name,
      help,
      labelNames,
      registers: [registry],
      collect() {
        this.reset();
        this.remove({});
        for (const [labels, value] of read()) this.set(labels, value);
      },
    });
  const single = (name: string, help: string, read: (load: NonNullable<typeof sampler.latest>) => number | undefined) =>
    gauge(name, help, [], () => {
      const value = sampler.latest && read(sampler.latest);
      return value === undefined ? [] : [[{}, value]];
    });
  const queues = () => sampler.latest?.queues ?? [];

  gauge('sheaf_redis_up', 'Whether Redis answered the latest sample.', [], () => [[{}, sampler.latest ? 1 : 0]]);
  gauge('sheaf_queue_depth', 'Entries of each queue.', ['queue', 'state'], () =>
    queues().flatMap((load) =>
      (['waiting', 'active', 'delayed'] as const).map((state): Reading => [{ queue: load.queue, state }, load[state]]),
    ),
  );
  gauge('sheaf_queue_age_seconds', 'How long the next in line has waited.', ['queue'], () =>
    queues().map(({ queue, ageMs }) => [{ queue }, ageMs / 1000]),
  );
  single('sheaf_queue_demand', 'Jobs and lanes that are running or could run now.', (load) =>
    jobQueues(load.queues).reduce((sum, { waiting, active }) => sum + waiting + active, 0),
  );
  single('sheaf_workers', 'Workers that have been heard from lately.', ({ workers }) => workers);
  single('sheaf_redis_used_bytes', 'Memory in use on the fullest Redis server.', ({ memory }) => memory?.usedBytes);
  single('sheaf_redis_limit_bytes', 'The memory that this server may use.', ({ memory }) => memory?.limitBytes);
}

function measureRequests(app: FastifyInstance, registry: Registry): void {
  const registers = [registry];
  const answers = new Counter({
    name: 'sheaf_http_requests_total',
    help: 'Answers, by operation and status.',
    labelNames: ['operation', 'status'],
    registers,
  });
  const seconds = new Histogram({
    name: 'sheaf_http_request_seconds',
    help: 'Time to answer.',
    labelNames: ['operation'],
    buckets: SECONDS_BUCKETS,
    registers,
  });
  app.addHook('onResponse', async (request, reply) => {
    const operation = request.routeOptions.schema?.operationId ?? 'other';
    answers.inc({ operation, status: reply.statusCode });
    seconds.observe({ operation }, reply.elapsedTime / 1000);
  });
}

export function measureApi(app: FastifyInstance, context: ApiContext): void {
  const { intake, registry } = context;
  measureLoad(context);
  measureRequests(app, registry);
  new Counter({
    name: 'sheaf_refusals_total',
    help: 'New jobs that were refused with a 503.',
    labelNames: ['reason'],
    registers: [registry],
    collect() {
      this.reset();
      for (const [reason, count] of Object.entries(intake.refused)) this.inc({ reason }, count);
    },
  });
}
