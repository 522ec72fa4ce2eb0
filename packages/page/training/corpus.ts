import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { PAGE_TYPES, type PageType } from '@sheaf/contract';
import { hashOf } from '../src/content/main/outline/words.ts';
import { openPage, type Page } from '../src/page.ts';

export const FOLDS = 5;
const CORPORA = ['wcxb', 'zyte-articles', 'trafilatura'];

export interface LabelledPage {
  corpus: string;
  id: string;
  site: string;
  /** The same for all pages of a site, in whichever corpus. */
  fold: number;
  /** The corpora without types are of news and blogs, with few exceptions. */
  type: PageType | undefined;
  /** The main content in full, or else snippets from inside and outside it. */
  text: string | undefined;
  inside: string[];
  outside: string[];
  page: Page;
}

const fieldsOf = (value: unknown) => new Map<string, unknown>(value instanceof Object ? Object.entries(value) : []);
const stringOf = (value: unknown) => (typeof value === 'string' ? value : undefined);
const stringsOf = (value: unknown) => (Array.isArray(value) ? value.flatMap((item) => stringOf(item) ?? []) : []);

/** Some labels give a file name, such as `recall::example.com-story.html`, for the site. */
const siteOf = (label: string) => label.replace(/^.*::(?:www\.)?/, '').split(/[._]/, 1)[0] ?? '';

export function* readCorpora(folder: string): Generator<LabelledPage> {
  for (const corpus of CORPORA) {
    for (const [id, value] of fieldsOf(JSON.parse(readFileSync(join(folder, corpus, 'labels.json'), 'utf8')))) {
      const label = fieldsOf(value);
      const body = gunzipSync(readFileSync(join(folder, corpus, `${id}.html.gz`)));
      const contentType = isUtf8(body) ? 'text/html; charset=utf-8' : 'text/html';
      const site = siteOf(stringOf(label.get('site')) ?? id);
      yield {
        corpus,
        id,
        site,
        fold: hashOf(site) % FOLDS,
        type: corpus === 'wcxb' ? PAGE_TYPES.find((type) => type === label.get('pageType')) : 'article',
        text: stringOf(label.get('text')),
        inside: stringsOf(label.get('with')),
        outside: stringsOf(label.get('without')),
        page: openPage({ body, contentType, url: 'https://site.test/' }),
      };
    }
  }
}
