import { expect } from 'vitest';
import { openDocument, selectContent, toMarkdown } from '../../src/index.ts';
import { PAGE_URL } from '../support.ts';

export const open = (body, more = {}) => openDocument({ body: Buffer.from(body), url: PAGE_URL, ...more });

export const markdownIn = (page) =>
  toMarkdown(selectContent(page, { onlyMainContent: true, removeBase64Images: true }));

export const read = async (body, more = {}) => markdownIn(await open(body, more));

export const refusal = (code, words = '') => expect.objectContaining({ code, message: expect.stringContaining(words) });
