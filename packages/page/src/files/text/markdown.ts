import MarkdownIt from 'markdown-it';
import { Element, Text } from '../../dom/nodes.ts';
import { parseHtml } from '../../dom/parse.ts';
import { findElement } from '../../dom/walk.ts';
import { fence } from '../../markdown/rules/code-block.ts';
import type { TextReading } from '../../read/types.ts';
import { pageHtml } from '../page-html.ts';
import { readTranscript } from '../transcript/index.ts';
import { readFrontMatter } from './front-matter.ts';
import { readVerbatim, tidy } from './plain.ts';

/** Rendering takes about a hundred times the text's size in memory. Several long books fit in this. */
const MAX_RENDERED_CHARACTERS = 4_000_000;

function titleByHeading(root: Element): void {
  const heading = findElement(root, ({ name }) => name === 'h1');
  if (!heading) return;
  findElement(root, ({ name }) => name === 'head')
    ?.append(new Element('title'))
    .append(new Text(heading.textContent));
}

export function readMarkdown(source: string): TextReading {
  const text = tidy(source);
  const front = readFrontMatter(text);
  const body = front ? tidy(front.rest) : text;
  // Left bare, front matter would be read as a rule and a heading.
  const markdown = front ? `${fence(front.text, front.language)}\n\n${body}`.trimEnd() : text;
  const transcript = readTranscript(body);
  if (body.length > MAX_RENDERED_CHARACTERS) {
    const reading = readVerbatim(body, markdown, front?.properties);
    reading.warnings.push(`The file has more than ${MAX_RENDERED_CHARACTERS} characters, so its HTML is plain text.`);
    return { ...reading, transcript };
  }
  const warnings: string[] = [];
  const html = new MarkdownIt({ html: true, linkify: true });
  html.linkify.set({ fuzzyLink: false });
  const root = parseHtml(pageHtml(html.render(body), front?.properties), warnings);
  if (!front?.properties.title) titleByHeading(root);
  return { root, markdown, warnings, transcript };
}
