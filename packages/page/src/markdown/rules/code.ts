import { backticksFor } from '../escape.ts';
import type { Rule } from '../tree.ts';

export const code: Rule = (_, { nodeValue }) => {
  const backticks = backticksFor(nodeValue, 1);
  const padding = nodeValue.startsWith('`') || nodeValue.endsWith('`') ? ' ' : '';
  return backticks + padding + nodeValue + padding + backticks;
};
