import { type ActionResults, isRecord } from '@sheaf/contract';
import { openDocument, redactPage, redactText } from '@sheaf/page';

type Texts = Pick<ActionResults, 'scrapes' | 'javascriptReturns'>;

/** A value is read beside its key, since "phone" may be all that tells a phone number from any other. */
function redactValue(value: unknown, key = ''): unknown {
  if (Array.isArray(value)) return value.map((item) => redactValue(item, key));
  if (isRecord(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [redactText(name), redactValue(item, name)]));
  }
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  const label = `${key}: `;
  const labelled = redactText(label + value);
  const masked = labelled.startsWith(label) ? labelled.slice(label.length) : redactText(String(value));
  return masked === String(value) ? value : masked;
}

export async function redactActions({ scrapes, javascriptReturns }: Texts): Promise<Texts> {
  const masked: Texts['scrapes'] = [];
  for (const { url, html } of scrapes) {
    const page = await openDocument({ body: Buffer.from(html), url, contentType: 'text/html', encoding: 'utf-8' });
    masked.push({ url, html: redactPage(page).source });
  }
  return {
    scrapes: masked,
    javascriptReturns: javascriptReturns.map(({ type, value }) => ({ type, value: redactValue(value) })),
  };
}
