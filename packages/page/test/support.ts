import { openPage, selectContent, toMarkdown } from '../src/index.ts';

export const PAGE_URL = 'https://site.test/a/b/';

export const pageOf = (html, url = PAGE_URL) => openPage({ body: Buffer.from(html), url, contentType: 'text/html' });

export const markdownOf = (html, options = {}) => toMarkdown(selectContent(pageOf(html), options));

export const prose = (sentences) => 'The river rose through the night, and the town moved uphill. '.repeat(sentences);
