import { parseWebhookSecret } from '../webhooks.ts';
import type { ModelAlias } from './model-aliases.ts';
import * as parse from './parsers.ts';

export interface Setting<Value> {
  name: string;
  meaning: string;
  parse: parse.Parser<Value>;
  fallback: Value;
  /** Its value never appears in a message. */
  secret: boolean;
}

const setting = <Value, Fallback extends Value | undefined>(
  name: string,
  parser: parse.Parser<Value>,
  fallback: Fallback,
  meaning: string,
): Setting<Value | Fallback> => ({ name, parse: parser, fallback, meaning, secret: false });

const secret = <Value>(open: Setting<Value>): Setting<Value> => ({ ...open, secret: true });

const webUrl = parse.url('http', 'https');
const logLevel = parse.oneOf('debug', 'info', 'warn', 'error', 'silent');

/** `docs/settings.md` lists the same names, and a test holds the two together. */
export const SETTINGS = {
  port: setting('PORT', parse.wholeNumber(0, 65_535), 3002, 'port to listen on'),
  host: setting('HOST', parse.host, '127.0.0.1', 'address to listen on'),
  dataDir: setting('SHEAF_DATA_DIR', parse.text, '.sheaf', "folder for the private Redis's files"),
  redisUrl: secret(setting('REDIS_URL', parse.url('redis', 'rediss'), undefined, 'a Redis shared by every process')),
  egress: setting('SHEAF_EGRESS', parse.egressList, ['public'], 'what may be reached: public, ranges, host names'),
  apiKeys: secret(setting('SHEAF_API_KEYS', parse.keyList, [], 'comma list of keys, each a tenant')),
  keyRpm: setting('SHEAF_KEY_RPM', parse.wholeNumber(0, 10_000_000), 0, "a key's requests a minute"),
  keyConcurrency: setting(
    'SHEAF_KEY_CONCURRENCY',
    parse.wholeNumber(0, 100_000),
    0,
    "a key's calls, and pages, at once",
  ),
  keyDailyTokens: setting('SHEAF_KEY_DAILY_TOKENS', parse.wholeNumber(0, 1e12), 0, "a key's model tokens a day"),
  keyDailyCost: setting('SHEAF_KEY_DAILY_COST', parse.amount, 0, "a key's model cost a day"),
  publicUrl: setting('SHEAF_PUBLIC_URL', webUrl, undefined, 'base of returned links'),
  webhookSecret: secret(setting('SHEAF_WEBHOOK_SECRET', parseWebhookSecret, undefined, 'whsec_… that signs webhooks')),
  chromium: setting('SHEAF_CHROMIUM', parse.text, undefined, 'path of the browser'),
  searxngUrl: secret(setting('SHEAF_SEARXNG_URL', webUrl, undefined, 'a SearXNG server, for search')),
  openaiApiKey: secret(setting('OPENAI_API_KEY', parse.text, undefined, 'key for the model server')),
  openaiBaseUrl: secret(setting('OPENAI_BASE_URL', webUrl, undefined, 'any OpenAI-compatible server')),
  model: setting('SHEAF_MODEL', parse.text, undefined, 'the model to ask'),
  embeddingModel: setting('SHEAF_EMBEDDING_MODEL', parse.text, undefined, 'the model that embeds text'),
  modelsFile: setting('SHEAF_MODELS', parse.text, undefined, 'a JSON file of model aliases'),
  concurrency: setting('SHEAF_CONCURRENCY', parse.wholeNumber(1, 1000), 64, 'jobs that a worker runs at once'),
  hostConcurrency: setting(
    'SHEAF_HOST_CONCURRENCY',
    parse.wholeNumber(1, 1000),
    8,
    'pages of one host that jobs fetch at once',
  ),
  browserPages: setting('SHEAF_BROWSER_PAGES', parse.wholeNumber(1, 100), 4, 'pages that a worker renders at once'),
  tenantSessions: setting('SHEAF_TENANT_SESSIONS', parse.wholeNumber(1, 1000), 8, 'open sessions for each tenant'),
  workerSessions: setting('SHEAF_WORKER_SESSIONS', parse.wholeNumber(0, 1000), 16, 'open sessions on each worker'),
  sessionSeconds: setting('SHEAF_SESSION_SECONDS', parse.wholeNumber(1, 86_400), 3600, "a session's longest life"),
  sessionIdleSeconds: setting(
    'SHEAF_SESSION_IDLE_SECONDS',
    parse.wholeNumber(1, 86_400),
    300,
    "a session's longest pause",
  ),
  cacheMb: setting('SHEAF_CACHE_MB', parse.wholeNumber(0, 100_000), 64, "size of each tenant's page cache"),
  answerCacheMb: setting(
    'SHEAF_ANSWER_CACHE_MB',
    parse.wholeNumber(0, 100_000),
    16,
    "size of each tenant's answer cache",
  ),
  changesMb: setting('SHEAF_CHANGES_MB', parse.wholeNumber(1, 100_000), 128, "size of each tenant's change history"),
  queryMb: setting('SHEAF_QUERY_MB', parse.wholeNumber(64, 1_000_000), 1024, 'memory for an SQL query and its tables'),
  proxy: secret(setting('SHEAF_PROXY', parse.proxyUrl, undefined, 'an http(s) proxy for pages and webhooks')),
  metricsKey: secret(setting('SHEAF_METRICS_KEY', parse.key, undefined, 'key that reads /metrics')),
  workerPort: setting('SHEAF_WORKER_PORT', parse.wholeNumber(0, 65_535), undefined, "port of a worker's probes"),
  drainSeconds: setting('SHEAF_DRAIN_SECONDS', parse.wholeNumber(0, 3600), 5, 'time for running jobs at a stop'),
  queueMark: setting('SHEAF_QUEUE_MARK', parse.wholeNumber(1, 100_000_000), 50_000, 'waiting jobs that stop new ones'),
  memoryMark: setting('SHEAF_MEMORY_MARK', parse.wholeNumber(1, 100), 80, '% of Redis memory that stops new jobs'),
  logLevel: setting('SHEAF_LOG_LEVEL', logLevel, 'info', 'debug, info, warn, error or silent'),
};

export type Settings = { [Key in keyof typeof SETTINGS]: (typeof SETTINGS)[Key]['fallback'] } & {
  modelAliases: ReadonlyMap<string, ModelAlias>;
};

/** `SHEAF_DATA_DIR` is `--data-dir`. */
export const flagOf = ({ name }: Setting<unknown>): string =>
  name.toLowerCase().replace('sheaf_', '').replaceAll('_', '-');
