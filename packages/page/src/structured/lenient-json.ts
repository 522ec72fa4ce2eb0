import { decodeHTML } from 'entities/decode';
import { repairJson } from './repair-json.ts';

function parseAll(texts: string[]): unknown[] | undefined {
  try {
    return texts.length > 0 ? texts.map((text): unknown => JSON.parse(text)) : undefined;
  } catch {
    return undefined;
  }
}

const parse = (text: string) => parseAll([text]) ?? parseAll(repairJson(text));

/** The values in JSON as pages write it, slips included. Empty if any part is unreadable or cut short. */
export const parseLenientJson = (text: string): unknown[] =>
  parse(text) ?? (text.includes('&') ? parse(decodeHTML(text)) : undefined) ?? [];
