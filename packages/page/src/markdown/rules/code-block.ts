import { backticksFor } from '../escape.ts';
import type { Rule } from '../tree.ts';

export function fence(code: string, language: string): string {
  const backticks = backticksFor(code, 3);
  return `${backticks}${language}\n${code}\n${backticks}`;
}

export const codeBlock: Rule = (_, { nodeValue, label }) => `\n\n${fence(nodeValue, label)}`;
