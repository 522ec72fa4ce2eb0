import { type Fact, textAt } from '../fact.ts';
import type { Sources } from '../page-sources.ts';

/** Shorter numbers turn up in an address by chance. */
const SHORTEST_CODE = 5;

/** Markup may hold a database key where the page shows its customers another code. */
export function isCodeShown({ things, survey }: Sources): boolean {
  const code = things.subjects.map((subject) => textAt(subject, 'sku')).find(Boolean);
  return code !== undefined && survey.texts.some(({ data }) => data.includes(code));
}

/**
 * The code in a form field or a `data-` attribute that is the subject's own. Related products carry such codes too, so
 * it must be in the page's address, or be the only stock code there is.
 */
export function addressedCode({ survey, page }: Sources): Fact[] {
  const address = `${survey.canonical ?? ''} ${survey.metas.get('og:url')?.[0] ?? ''} ${page.url}`;
  const parts = new Set([...address.split(/[^\w-]/), ...address.split(/[^a-z\d]/i), ...address.split(/\D/)]);
  const stock = survey.identifiers.filter(({ name }) => /^(?:product[-_]?)?sku$/i.test(name));
  const found =
    survey.identifiers.find(({ text }) => text.length >= SHORTEST_CODE && /\d/.test(text) && parts.has(text)) ??
    (stock.every(({ text }) => text === stock[0]?.text) ? stock[0] : undefined);
  return found ? [{ text: found.text, method: 'structuredData', isMachine: true }] : [];
}
