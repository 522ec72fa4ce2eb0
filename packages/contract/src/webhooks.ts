export interface WebhookTarget {
  url: string;
  headers: Record<string, string>;
  metadata: Record<string, unknown>;
  events: ('started' | 'page' | 'completed' | 'failed')[];
}
