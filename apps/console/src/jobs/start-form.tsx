import type { ScrapeOptions } from '@sheaf/sdk';
import { useState } from 'preact/hooks';
import { useConnection } from '../connection/connection.ts';
import type { Extractor } from '../connection/extractors.ts';
import { extractorOptions, jsonFormatOf, NO_EXTRACTION } from '../playground/extraction-choice.ts';
import { jobLink } from '../route.ts';
import { Failure } from '../ui/failure.tsx';
import { Form, Input, Select, Submit } from '../ui/form.tsx';
import { useAction } from '../ui/hooks.ts';
import { Tabs } from '../ui/tabs.tsx';

const KINDS = ['Crawl', 'Batch'] as const;
// A first try should be over in seconds.
const FIRST_LIMIT = '25';

export function StartForm({ extractors }: { extractors: Extractor[] }) {
  const { sheaf } = useConnection();
  const [kind, setKind] = useState<(typeof KINDS)[number]>('Crawl');
  const [url, setUrl] = useState('');
  const [list, setList] = useState('');
  const [limit, setLimit] = useState(FIRST_LIMIT);
  const [choice, setChoice] = useState(NO_EXTRACTION);
  const [hook, setHook] = useState('');
  const starting = useAction();

  async function start() {
    const json = jsonFormatOf({ choice, schemaText: '' });
    const scrapeOptions = { formats: ['markdown', ...(json ? [json] : [])] } satisfies ScrapeOptions;
    const webhook = hook.trim() || undefined;
    const urls = list
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
    const job = await (kind === 'Crawl'
      ? sheaf.crawl(url.trim(), { limit: Number(limit), scrapeOptions, webhook })
      : // A mistyped line is refused, and not dropped unseen.
        sheaf.batch(urls, { ...scrapeOptions, webhook, ignoreInvalidURLs: false }));
    location.hash = jobLink(job.id);
  }

  const choices = [[NO_EXTRACTION, 'No fields'] as const, ...extractorOptions(extractors)];
  return (
    <Form class="card" onSubmit={() => starting.run(start)}>
      <Tabs label="Kind of job" names={KINDS} selected={kind} onSelect={setKind}>
        <div class="padded stack">
          {kind === 'Crawl' ? (
            <div class="row">
              <Input
                label="Start address"
                placeholder="https://example.com/docs"
                required
                value={url}
                onChange={setUrl}
              />
              <Input label="Most pages" type="number" narrow required value={limit} onChange={setLimit} />
            </div>
          ) : (
            <Input label="Addresses, one on each line" rows={4} required value={list} onChange={setList} />
          )}
          <Failure error={starting.error} />
        </div>
      </Tabs>
      <div class="foot row actions">
        <Select label="Extractor" options={choices} value={choice} onChange={setChoice} />
        <Input label="Webhook (optional)" placeholder="https://app.example.com/hook" value={hook} onChange={setHook} />
        <Submit busy={starting.busy}>Start {kind.toLowerCase()}</Submit>
      </div>
    </Form>
  );
}
