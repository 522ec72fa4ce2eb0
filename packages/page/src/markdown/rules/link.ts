import { escapeAddress } from '../escape.ts';
import type { Rule } from '../tree.ts';

export const link: Rule = (content, { nodeValue }) => `[${content}](${escapeAddress(nodeValue)})`;
