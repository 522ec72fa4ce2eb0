import { getDomainWithoutSuffix } from 'tldts';
import { hasType, isItem, linkedValue, textOf } from './linked-data.ts';
import { firstMeta, linkTo, type Sources } from './sources.ts';

/** Who publishes the page, and where. */
export interface Site {
  /** The page's address, then those that it gives as its own. */
  addresses: string[];
  isName: (text: string) => boolean;
}

/** What is left of a text when case, accents, spaces and punctuation are set aside. */
export const lettersOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function namesInHost(address: string): string[] {
  const host = new URL(address).hostname.replace(/^www\./, '');
  return [host, getDomainWithoutSuffix(host, { allowPrivateDomains: true }) ?? ''];
}

export function readSite(sources: Sources, url: string): Site {
  const { linkedData } = sources;
  const addresses = [url, linkTo(sources, /canonical/i), firstMeta(sources, 'og:url')].flatMap((address) =>
    address && URL.canParse(address) ? address : [],
  );
  const publisher = linkedValue(linkedData, 'publisher');
  const names = new Set(
    [
      firstMeta(sources, 'og:site_name'),
      firstMeta(sources, 'application-name'),
      isItem(publisher) && !hasType(publisher, /Person/) ? textOf(publisher.name) : undefined,
      textOf(linkedData.find((item) => hasType(item, /^WebSite$/))?.name),
      ...addresses.flatMap(namesInHost),
    ].flatMap((name) => lettersOf(name ?? '') || []),
  );
  return { addresses, isName: (text) => names.has(lettersOf(text).replace(/^www/, '')) };
}
