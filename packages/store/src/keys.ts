/** Every Redis name. The braces are hash tags, which keep the keys that one script touches in one cluster slot. */
export const keys = {
  queuePrefix: 'sheaf',
  queue: '{jobs}',
  record: (tenant: string, id: string) => `sheaf:record:${tenant}:${id}`,
  finishedChannel: 'sheaf:finished',
  replyChannel: (api: string) => `sheaf:reply:${api}`,
  upload: (tenant: string, id: string) => `sheaf:upload:${tenant}:${id}`,
  artifact: (name: string) => `sheaf:artifact:${name}`,
  artifactLedger: (tenant: string) =>
    [`sheaf:artifacts:{${tenant}}:ledger`, `sheaf:artifacts:{${tenant}}:bytes`] as const,
  actionMark: (tenant: string, id: string) => `sheaf:acted:${tenant}:${id}`,
  renderHistory: (tenant: string, origin: string) => `sheaf:render:${tenant}:${origin}`,
  extractors: (tenant: string) =>
    [`sheaf:extractors:{${tenant}}:latest`, `sheaf:extractors:{${tenant}}:patterns`] as const,
  extractorVersions: (tenant: string, name: string) => `sheaf:extractors:{${tenant}}:versions:${name}`,
  extractorHealth: (tenant: string, name: string) => `sheaf:extractors:{${tenant}}:health:${name}`,
  extractorLessons: (tenant: string, name: string) => `sheaf:extractors:{${tenant}}:lessons:${name}`,
  cache: (tenant: string) =>
    [`sheaf:cache:{${tenant}}:pages`, `sheaf:cache:{${tenant}}:order`, `sheaf:cache:{${tenant}}:bytes`] as const,
  answers: (tenant: string) =>
    [
      `sheaf:answers:{${tenant}}:entries`,
      `sheaf:answers:{${tenant}}:order`,
      `sheaf:answers:{${tenant}}:bytes`,
    ] as const,
  changes: (tenant: string) =>
    [`sheaf:changes:{${tenant}}:pages`, `sheaf:changes:{${tenant}}:order`, `sheaf:changes:{${tenant}}:bytes`] as const,
  modelRates: (scope: string) => ['calls', 'tokens', 'pause'].map((name) => `sheaf:rates:{${scope}}:${name}`),
  idempotency: (tenant: string, digest: string) => `sheaf:idempotency:${tenant}:${digest}`,
  bulkQueue: '{bulk}',
  bulk: (tenant: string, id: string, part: string) => `sheaf:bulk:${tenant}:{${id}}:${part}`,
  jobIndex: (tenant: string) => `sheaf:index:${tenant}`,
  runningJobs: (tenant: string) => `sheaf:running:${tenant}`,
  host: (host: string) => ['pace', 'slots', 'line'].map((part) => `sheaf:host:{${host}}:${part}`),
  webhookQueue: '{webhooks}',
  outbox: (tenant: string, id: string, part: string) => `sheaf:outbox:{${tenant}}:${id}:${part}`,
  receiver: (tenant: string, digest: string, part: string) => `sheaf:receiver:{${tenant}}:${digest}:${part}`,
  webhookSecrets: (tenant: string) => `sheaf:webhook-secrets:${tenant}`,
  usage: (tenant: string, month: string) => `sheaf:usage:${tenant}:${month}`,
  session: (tenant: string, id: string) => `sheaf:sessions:{${tenant}}:record:${id}`,
  sessionTrace: (tenant: string, id: string) => `sheaf:sessions:{${tenant}}:trace:${id}`,
  openSessions: (tenant: string) => `sheaf:sessions:{${tenant}}:open`,
  sessionChannel: (process: string) => `sheaf:session-calls:${process}`,
  sessionHosts: 'sheaf:session-hosts',
  stepResult: (call: string) => `sheaf:step-result:${call}`,
  workers: 'sheaf:workers',
};
