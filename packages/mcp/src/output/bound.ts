import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { KEPT_CHARACTERS } from '../limits.ts';
import type { Output } from '../tool.ts';
import type { Shelf } from './shelf.ts';

/** The schema of what stands in a structured result for the part that was left out. */
export const CUT_SCHEMA = {
  type: 'object',
  description: 'The result was too long to be given here. Raise maxCharacters, or read its JSON with read_more.',
  properties: { outputId: { type: 'string' }, characters: { type: 'integer' } },
};

/** Where a part that starts at `offset` ends: after a line if one ends in its second half, and never inside a character. */
export function endOfPart(text: string, offset: number, size: number): number {
  const limit = offset + size;
  if (limit >= text.length) return text.length;
  const line = text.slice(offset, limit).lastIndexOf('\n') + 1;
  if (line > size / 2) return offset + line;
  return (text.codePointAt(limit - 1) ?? 0) > 0xffff ? limit - 1 : limit;
}

/** A part of a kept text and, unless it is the last, how to go on. */
export function partOf(text: string, outputId: string, offset: number, size: number): string {
  const end = endOfPart(text, offset, size);
  const part = text.slice(offset, end);
  if (end === text.length) return part;
  const next = JSON.stringify({ outputId, offset: end });
  return `${part}\n\n[Cut at character ${end} of ${text.length}. For more, call read_more with ${next}]`;
}

function keptText(text: string): string {
  if (text.length <= KEPT_CHARACTERS) return text;
  const end = endOfPart(text, 0, KEPT_CHARACTERS);
  return `${text.slice(0, end)}\n\n[${text.length - end} more characters were not kept. Ask for less.]`;
}

export async function boundedResult(output: Output, size: number, shelf: Shelf): Promise<CallToolResult> {
  const { structured, isError, images = [] } = output;
  const result = (text: string, rest?: object): CallToolResult => ({
    content: [{ type: 'text', text }, ...images],
    ...(structured && { structuredContent: { ...structured.brief, ...rest } }),
    ...(isError && { isError }),
  });
  if (output.isPart || output.text.length <= size) return result(output.text, structured?.bulk);
  const text = keptText(output.text);
  const outputId = await shelf.put(text);
  return result(partOf(text, outputId, 0, size), { cut: { outputId, characters: text.length } });
}
