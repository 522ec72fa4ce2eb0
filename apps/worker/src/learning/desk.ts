import { createHash, randomUUID } from 'node:crypto';
import { type JsonOptions, type Lesson, LIMITS, ownSelectors } from '@sheaf/contract';
import { type Course, TURN_LIFE_MS } from '@sheaf/store';
import type { PageJob } from '../pipeline/complete-draft.ts';

/** Where one template is studied. */
export interface Desk {
  course: Course;
  number: number;
  template: number[];
}

export function courseOf({ subject, attempt }: PageJob, owner: Course['owner'], format: JsonOptions): Course {
  const { schema, prompt, systemPrompt } = format;
  const asked = JSON.stringify([schema, prompt, systemPrompt, ownSelectors(format), subject.options.redactPII]);
  return { tenant: attempt.tenant, owner, topic: createHash('sha256').update(asked).digest('base64url') };
}

/** The desk of a page's template, which is added if it is new. None if there are too many. */
export async function deskFor(job: PageJob, course: Course, template: number[]): Promise<Desk | undefined> {
  const { store, threads } = job.services;
  for (;;) {
    const known = await store.lessons.templates(course);
    const number = await threads.run('findTemplate', { template, known }, job.attempt.signal);
    if (number >= 0) return { course, number, template };
    if (known.some((other) => other.join() === template.join())) return undefined;
    if (!(await store.lessons.addTemplate(course, template, known.length, LIMITS.learnTemplates))) return undefined;
  }
}

export async function lessonAt({ services }: PageJob, { course, number, template }: Desk): Promise<Lesson> {
  const learned = { templates: [template], fields: {} };
  const blank = { selectors: {}, learned, studied: 0, isOpen: true, drifts: 0, failures: 0 };
  return (await services.store.lessons.lesson(course, number)) ?? blank;
}

/** Runs `work` as the only one at this desk among all workers. Undefined if another is there. */
export async function inTurn<Result>(
  { services }: PageJob,
  { course, number }: Desk,
  work: (holder: string) => Promise<Result>,
): Promise<Result | undefined> {
  const holder = randomUUID();
  const hold = (lifeMs?: number) => services.store.lessons.takeTurn(course, number, holder, lifeMs);
  if (!(await hold())) return undefined;
  // A turn that is neither renewed nor given back lapses by itself.
  const timer = setInterval(() => hold().catch(() => {}), TURN_LIFE_MS / 3);
  try {
    return await work(holder);
  } finally {
    clearInterval(timer);
    await hold(0).catch(() => {});
  }
}
