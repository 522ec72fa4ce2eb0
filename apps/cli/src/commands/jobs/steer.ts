import type { Call } from '../../client/call.ts';
import {
  cancellingIfCutShort,
  checkDetach,
  JOB_FLAGS,
  printJobId,
  reportEnd,
  waitWithProgress,
} from '../../client/follow-job.ts';
import { INPUT_FLAGS, readOptions } from '../../client/page-options.ts';
import { EXIT } from '../../exit.ts';
import { print, printJson } from '../../output/streams.ts';
import { type Action, withJob } from './action.ts';

async function confirm(call: Call, id: string, status: string): Promise<number> {
  await (call.has('json') ? printJson({ id, status }) : print(`Job ${id} is ${status}.`));
  return EXIT.done;
}

export const cancel: Action = {
  summary: 'stop it, and keep its pages',
  run: (call) =>
    withJob(call, async (job) => {
      await job.cancel();
      return confirm(call, job.id, 'cancelled');
    }),
};

export const erase: Action = {
  summary: 'stop it, and delete all that it has',
  run: (call) =>
    withJob(call, async (job) => {
      await job.erase();
      return confirm(call, job.id, 'erased');
    }),
};

export const retry: Action = {
  summary: 'try its failed pages again, and wait for its end; this also finishes a job that a crash left running',
  flags: {
    ...INPUT_FLAGS,
    options: { value: 'JSON|FILE', meaning: 'scrape options to use instead, such as timeout or headers' },
    ...JOB_FLAGS,
  },
  async run(call) {
    const scrapeOptions: object | undefined = call.has('options') ? await readOptions(call) : undefined;
    return withJob(
      call,
      async (job, client) => {
        checkDetach(call, client);
        const { retried } = await job.retry({ scrapeOptions });
        if (call.has('detach')) return printJobId(call, job);
        const summary = await cancellingIfCutShort(job, () => waitWithProgress(job, client.signal));
        await (call.has('json') ? printJson({ ...summary, retried }) : print(`Tried ${retried} again.`));
        return reportEnd(job, client);
      },
      { hasWork: true },
    );
  },
};
