import { LIMITS } from '@sheaf/contract';
import { LRUCache } from 'lru-cache';
import { RE2JS } from 're2js';

/** RE2 runs in linear time, whatever the pattern. Each keeps a state cache, so only one request's worth is held. */
const cache = new LRUCache<string, RE2JS>({
  max: LIMITS.selectors,
  memoMethod: (source) => RE2JS.compile(RE2JS.translateRegExp(source)),
});

export const compilePattern = (source: string): RE2JS => cache.memo(source);

/** For each match, the first group that took part, or else the whole match. */
export function* captures(pattern: RE2JS, text: string): Generator<string> {
  const matcher = pattern.matcher(text);
  const groups = Array.from({ length: matcher.groupCount() }, (_, index) => index + 1);
  while (matcher.find()) {
    const capture = matcher.group(groups.find((group) => matcher.group(group) !== null) ?? 0)?.trim();
    if (capture) yield capture;
  }
}
