import { LIMITS, nestsDeeperThan } from '@sheaf/contract';
import { withoutReasoning } from '../model/reasoning.ts';

function parse(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return nestsDeeperThan(value, LIMITS.requestDepth) ? undefined : value;
  } catch {
    return undefined;
  }
}

/** The outermost bracketed stretches. One that never closes ends the search: its inner parts are not the answer. */
function* bracketed(text: string): Generator<string> {
  let depth = 0;
  let start = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at++;
      inString = character !== '"';
    } else if (character === '{' || character === '[') {
      if (depth++ === 0) start = at;
    } else if (depth > 0) {
      inString = character === '"';
      if ((character === '}' || character === ']') && --depth === 0) yield text.slice(start, at + 1);
    }
  }
}

function longestJson(candidates: string[]): unknown {
  for (const candidate of candidates.sort((a, b) => b.length - a.length)) {
    const value = parse(candidate);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The JSON in a reply, which may stand in a fence, among prose or after reasoning. Undefined if there is none. */
export function parseAnswer(reply: string): unknown {
  const whole = parse(reply);
  if (whole !== undefined) return whole;
  const text = withoutReasoning(reply);
  const fenced = text.split(/^ *```.*$/m).filter((_, index) => index % 2 === 1);
  // A bare "[1]" among prose is a footnote.
  const loose = [...bracketed(text)].filter((candidate) => !/^\[\d*\]$/.test(candidate));
  return longestJson([text]) ?? longestJson(fenced) ?? longestJson(loose);
}
