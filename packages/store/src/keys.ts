/** Every Redis name. The braces are hash tags, which keep the keys that one script touches in one cluster slot. */
export const keys = {
  queuePrefix: 'sheaf',
  queue: '{jobs}',
  record: (tenant: string, id: string) => `sheaf:record:${tenant}:${id}`,
  finishedChannel: 'sheaf:finished',
  replyChannel: (api: string) => `sheaf:reply:${api}`,
  upload: (tenant: string, id: string) => `sheaf:upload:${tenant}:${id}`,
  renderHistory: (tenant: string, origin: string) => `sheaf:render:${tenant}:${origin}`,
  cache: (tenant: string) =>
    [`sheaf:cache:{${tenant}}:pages`, `sheaf:cache:{${tenant}}:order`, `sheaf:cache:{${tenant}}:bytes`] as const,
  idempotency: (tenant: string, digest: string) => `sheaf:idempotency:${tenant}:${digest}`,
  workers: 'sheaf:workers',
};
