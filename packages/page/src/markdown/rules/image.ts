import { REMOVED_IMAGE } from '../../content/images.ts';
import { escapeAddress, escapeText } from '../escape.ts';
import type { Rule } from '../tree.ts';

export const image: Rule = (_, { nodeValue, label }) =>
  `![${escapeText(label)}](${nodeValue === REMOVED_IMAGE ? nodeValue : escapeAddress(nodeValue)})`;
