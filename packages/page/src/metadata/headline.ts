import { squeeze, visibleText } from '../dom/text.ts';
import { linkedValue, textOf } from './linked-data.ts';
import { firstMeta, type Sources } from './sources.ts';

const SEPARATOR = / (?:[|–—·•»/-]|::) |[|｜]/g;
/** A site's name is a few words. */
const MAX_SITE_NAME = 40;
/** A heading that is less of the title than this is a section's name or the site's. */
const MIN_SHARE_OF_TITLE = 0.35;

const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function withoutSiteName(title: string, isSiteName: (text: string) => boolean): string {
  const separators = [...title.matchAll(SEPARATOR)];
  const [first] = separators;
  const last = separators.at(-1);
  if (!first || !last) return title;
  const [head, tail] = [title.slice(0, last.index).trim(), title.slice(last.index + last[0].length).trim()];
  if (isSiteName(tail)) return head;
  if (isSiteName(title.slice(0, first.index))) return title.slice(first.index + first[0].length).trim();
  return tail.length <= MAX_SITE_NAME && (tail.length < head.length || last[0].includes('|')) ? head : title;
}

/** The heading that the page's titles agree with, or else the best title less the site's name. */
export function readHeadline(sources: Sources, title: string | undefined, url: string): string | undefined {
  const host = URL.canParse(url) ? new URL(url).hostname.replace(/^www\./, '') : '';
  const siteNames = [
    firstMeta(sources, 'og:site_name', 'application-name') ?? '',
    host,
    ...host.split('.').slice(0, -1),
  ].map(lettersOf);
  const isSiteName = (text: string) => siteNames.includes(lettersOf(text));
  const titles = [
    firstMeta(sources, 'og:title', 'twitter:title'),
    textOf(linkedValue(sources.linkedData, 'headline')),
    title,
  ].flatMap((text) => (text ? squeeze(text) : []));
  const headings = sources.headings
    .map((heading) => visibleText(heading).replace(/ ?[¶#]$/, ''))
    .filter((text) => lettersOf(text) && !isSiteName(text));
  const titleLetters = titles.map(lettersOf);
  const agreed = headings.find((heading) => {
    const letters = lettersOf(heading);
    return titleLetters.some((each) => each.includes(letters) && letters.length >= each.length * MIN_SHARE_OF_TITLE);
  });
  const best = titles.find((text) => !isSiteName(text));
  return agreed ?? (best && withoutSiteName(best, isSiteName)) ?? headings[0] ?? titles[0];
}
