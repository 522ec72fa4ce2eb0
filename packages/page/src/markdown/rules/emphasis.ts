import type { Rule } from '../tree.ts';

export const strong: Rule = (content) => `**${content}**`;

/** Unlike `_`, `*` also works inside a word, and so in Chinese and Japanese. */
export const emphasis: Rule = (content) => `*${content}*`;

export const strikethrough: Rule = (content) => `~~${content}~~`;
