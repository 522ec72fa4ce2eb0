import { SECONDS_BUCKETS } from '@sheaf/contract';
import type { Web } from '@sheaf/web';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';

/** Every label takes its values from a list in the code or the settings, never from a request. */
export function createInstruments(registry: Registry, web: Web) {
  const registers = [registry];
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]) =>
    new Counter({ name, help, labelNames, registers });
  const timing = <Label extends string>(name: string, help: string, ...labelNames: Label[]) =>
    new Histogram({ name, help, labelNames, buckets: SECONDS_BUCKETS, registers });

  new Gauge({
    name: 'sheaf_browsers',
    help: 'Chromiums that are running.',
    registers,
    collect() {
      this.set(web.browserUse().browsers);
    },
  });
  new Counter({
    name: 'sheaf_browser_launches_total',
    help: 'Starts of Chromium.',
    registers,
    collect() {
      this.reset();
      this.inc(web.browserUse().launches);
    },
  });
  return {
    browserPages: new Gauge({
      name: 'sheaf_browser_pages',
      help: 'Pages in the browser, or waiting for a place in it.',
      labelNames: ['state'],
      registers,
      collect() {
        const { rendering, waiting, sessions } = web.browserUse();
        for (const [state, count] of Object.entries({ rendering, waiting, session: sessions }))
          this.set({ state }, count);
      },
    }),
    jobs: counter('sheaf_jobs_total', 'Tries at single jobs and at rows of bulk jobs.', 'kind', 'outcome'),
    jobSeconds: timing('sheaf_job_seconds', 'Length of those tries.', 'kind'),
    waitSeconds: timing('sheaf_job_wait_seconds', 'Time that a single job waited for a worker.'),
    stageSeconds: timing('sheaf_stage_seconds', 'Time in each stage, with the wait for a place in it.', 'stage'),
    pages: counter('sheaf_pages_total', 'Pages and files read, by how they were loaded.', 'source'),
    modelCalls: counter('sheaf_model_calls_total', 'Calls to models, each with its retries.', 'model', 'outcome'),
    modelTokens: counter('sheaf_model_tokens_total', 'Tokens. The cached are part of the input.', 'model', 'type'),
    modelCost: counter('sheaf_model_cost_total', "Cost, by the aliases' prices.", 'model'),
    deliveries: counter('sheaf_webhook_tries_total', 'Tries at delivering a webhook.', 'outcome'),
  };
}

export type Instruments = ReturnType<typeof createInstruments>;
