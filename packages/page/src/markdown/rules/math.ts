import { escapeLineStarts } from '../escape.ts';
import type { Rule } from '../tree.ts';

/** TeX ignores these spaces. They keep a renderer that knows no TeX from finding a tag or a link in it. */
const inert = (tex: string) => tex.replace(/<(?! )|\](?=\()/g, '$& ');

export const math: Rule = (_, { nodeValue }) => `$${inert(nodeValue)}$`;

/** An empty group, which TeX does not show, keeps a leading `-` or `>` from starting a list or a quote. */
export const mathBlock: Rule = (_, { nodeValue }) =>
  `\n\n$$\n${escapeLineStarts(nodeValue) === nodeValue ? '' : '{}'}${inert(nodeValue)}\n$$`;
