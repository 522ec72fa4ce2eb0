import { type CrawlScope, messageOf, SheafError } from '@sheaf/contract';
import { LRUCache } from 'lru-cache';
import { RE2JS } from 're2js';
import { unescaped } from './escapes.ts';

// Each compiled pattern keeps a state cache, so only those of a few crawls are held.
const CACHED_PATTERNS = 500;
const REGEX_ONLY = /[\\^$()[\]{}|+?]|\.\*/;
/** A star with nothing before it that anyone would want repeated. */
const GLOB_STAR = /(?:^|[/*_=-])\*/;

function globAsRegex(glob: string): string {
  const single = glob.replace(/\*+/g, '*');
  const isFolder = single.endsWith('/*');
  const body = (isFolder ? single.slice(0, -2) : single).replaceAll('.', '\\.').replaceAll('*', '.*');
  if (isFolder) return `${body}(?:/|$)`;
  return /\*\.\w+$/.test(single) ? `${body}(?:[?#]|$)` : body;
}

/** RE2 runs in linear time, whatever the pattern. */
const compiled = new LRUCache<string, RE2JS>({
  max: CACHED_PATTERNS,
  memoMethod: (source) =>
    RE2JS.compile(
      RE2JS.translateRegExp(GLOB_STAR.test(source) && !REGEX_ONLY.test(source) ? globAsRegex(source) : source),
    ),
});

function cureFor(pattern: string): string {
  if (/\(\?<?[=!]/.test(pattern)) return 'Look-around is not supported: list what to leave out in excludePaths.';
  if (/\\(?:[1-9]|k<)/.test(pattern)) return 'Back-references are not supported: write each case as a pattern.';
  return 'Write a regular expression such as "^/blog/.*", with a backslash before a literal ( [ ? + or *, or a glob such as "/blog/*".';
}

/** Refuses a scope whose patterns cannot run. */
export function checkScope(scope: CrawlScope): void {
  for (const option of ['includePaths', 'excludePaths'] as const) {
    for (const [index, pattern] of scope[option].entries()) {
      try {
        compiled.memo(pattern);
      } catch (error) {
        const fault = `${option}[${index}], ${JSON.stringify(pattern)}, is not a valid pattern (${messageOf(error)}).`;
        throw new SheafError('BAD_REQUEST', `${fault} ${cureFor(pattern)}`);
      }
    }
  }
}

/** A test of whether any pattern fits a text, escaped or not. */
export function matcherOf(sources: string[]): ((text: string) => boolean) | undefined {
  const patterns = sources.map((source) => compiled.memo(source));
  if (!patterns.length) return undefined;
  const fits = (text: string) => patterns.some((pattern) => pattern.test(text));
  return (text) => fits(text) || (text.includes('%') && fits(unescaped(text)));
}
