import type { TextReading } from '../../read/types.ts';
import { readFenced } from './plain.ts';

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The first lines speak for the rest. */
const SAMPLED_LINES = 20;

export function isJsonLines(text: string): boolean {
  const lines = text.split(/[\r\n]+/, SAMPLED_LINES).filter((line) => line.trim());
  return lines.length > 1 && lines.every((line) => /^\s*[[{]/.test(line) && isJson(line));
}

/** The text is kept as written, since parsing it would round long numbers. */
export function readJson(text: string): TextReading {
  const reading = readFenced(text, 'json');
  if (text.trim() && !isJson(text)) reading.warnings.push('The file is not valid JSON; it is given as it was written.');
  return reading;
}
