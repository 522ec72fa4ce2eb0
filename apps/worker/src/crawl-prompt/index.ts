import {
  type CrawlPromptJob,
  type CrawlSuggestion,
  type ModelRequest,
  modelNotConfigured,
  PromptedOptions,
  SheafError,
} from '@sheaf/contract';
import { panelFor } from '../pipeline/model-panel.ts';
import type { Attempt, Services } from '../services.ts';

const RULES = [
  "You turn a description of a web crawl into the crawler's options, and reply with one JSON object and nothing else.",
  'Give only the options that the description calls for. Leave the others out.',
  'Patterns are unanchored regular expressions over the path, such as "^/blog/". Use no look-around or back-references.',
  "Only paths under the start's path are followed, unless crawlEntireDomain is true.",
  `The reply must fit this JSON Schema:\n${JSON.stringify(PromptedOptions)}`,
].join('\n');

function questionOf({ url, prompt }: CrawlPromptJob): ModelRequest {
  // The address may hold a password.
  const { origin, pathname } = new URL(url);
  return {
    messages: [
      { role: 'system', content: RULES },
      { role: 'user', content: `The crawl starts at ${origin}${pathname}\n\n${prompt}` },
    ],
    json: { strict: false },
  };
}

export async function suggestCrawlOptions(
  services: Services,
  job: CrawlPromptJob,
  attempt: Attempt,
): Promise<CrawlSuggestion> {
  const model = panelFor(services, {}, false, attempt)?.models[0];
  if (!model) throw modelNotConfigured();
  attempt.stage = 'waiting for the model';
  const reply = await model.complete(questionOf(job));
  if (!reply.ok && reply.isUnpaid) throw new SheafError('MODEL_BUDGET_SPENT', reply.message);
  if (!reply.ok) throw new SheafError('MODEL_FAILED', `The prompt could not be read. ${reply.message}`);
  return services.threads.run('readSuggestion', reply.text, attempt.signal);
}
