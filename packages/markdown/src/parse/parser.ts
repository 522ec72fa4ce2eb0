import MarkdownIt, { type StateBlock } from 'markdown-it';
import { warn } from '../document.ts';
import { autolink, plainText } from './autolinks.ts';
import { ParseContext } from './context.ts';
import { InlineState } from './inline-state.ts';
import { markUndefinedReference } from './references.ts';
import { pairTildes, scanTildes } from './strikethrough.ts';

/** markdown-it drops whatever nests deeper than this. A quote takes one level and a list two. */
const MAX_NESTING = 100;

export const parser = new MarkdownIt({ html: true, maxNesting: MAX_NESTING });

// Addresses are reported as written. It is the HTML sanitiser that judges them.
parser.validateLink = () => true;
parser.normalizeLink = (url) => url;
parser.normalizeLinkText = (url) => url;

const paragraph = parser.block.ruler.getRules('').at(-1);

function keepDeepText(state: StateBlock, start: number, end: number): boolean {
  if (state.level < MAX_NESTING - 2 || !paragraph) return false;
  if (state.env instanceof ParseContext) {
    warn(state.env.document, 'Lists or quotes nest too deeply. The deepest are given as plain paragraphs.');
  }
  return paragraph(state, start, end, false);
}

parser.block.ruler.before('table', 'deep_text', keepDeepText);
parser.inline.ruler.at('text', plainText);
parser.inline.ruler.at('linkify', autolink);
parser.inline.ruler.at('strikethrough', scanTildes);
parser.inline.ruler2.at('strikethrough', pairTildes);
parser.inline.ruler.after('link', 'undefined_reference', markUndefinedReference);
parser.inline.State = InlineState;
