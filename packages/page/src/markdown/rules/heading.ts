import type { Rule } from '../tree.ts';

/** Hashes at the end would be taken for the heading's closing marker. */
export const heading: Rule = (content, { nodeValue }) => `\n\n${nodeValue} ${content.replace(/(^| )(#+)$/, '$1\\$2')}`;
