import { unescapeJson } from '../../selectors/source-text.ts';
import { tight } from '../compare.ts';
import { isWhole } from '../find/spots.ts';
import type { Wanted } from '../find/wanted.ts';
import type { Candidate, Hints, Sample } from '../types.ts';
import { cssString, isApt } from './names.ts';

/** Above any named element, so that a value which is shown is read where it is shown. */
const COST = { owned: 5, bare: 5.5, apt: 0.5 };
const MOST_PAIRS = 4;
/** How far before a key its object's name or type is looked for. */
const LOOK_BACK = 400;
const STRING = '"((?:[^"\\\\]|\\\\.)*)"';
const PAIR = /"([\w@-]{1,40})"\s*:\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([\w.-]+))/g;
const OWNER = /"([\w-]{1,40})"\s*:\s*(?:\[\s*)?\{[^{}]*$/;
const TYPE = /"@type"\s*:\s*"(\w+)"[^{}]*$/;

/** Rules that read the value out of JSON-LD, or another script of JSON. */
export function scriptRules({ survey, scope }: Sample, wanted: Wanted, hints: Hints): Candidate[] {
  const found: Candidate[] = [];
  let pairs = 0;
  for (const script of scope === survey.page.root ? survey.scripts : []) {
    const selector = `script[type=${cssString(script.getAttribute('type') ?? '')}]`;
    const source = script.textContent;
    for (const { 1: key = '', 2: string, 3: bare = '', index } of source.matchAll(PAIR)) {
      const text = unescapeJson(string ?? bare).trim();
      const span = wanted.mayHold(tight(text)) && wanted.spanIn(text);
      if (!span || !isWhole({ text, span })) continue;
      const pair = `"${key}"\\s*:\\s*${wanted.kind === 'number' || string === undefined ? '"?([\\w.-]+)' : STRING}`;
      const before = source.slice(Math.max(0, index - LOOK_BACK), index);
      const [owner, type] = [OWNER.exec(before)?.[1], TYPE.exec(before)?.[1]];
      const add = (opening: string, cost: number) =>
        found.push({ choice: { selector, pattern: opening + pair }, cost: cost - (isApt(key, hints) ? COST.apt : 0) });
      if (owner) add(`"${owner}"\\s*:[\\s[]*\\{[^{}]*?`, COST.owned);
      if (type) add(`"@type"\\s*:\\s*"${type}"[^{}]*?`, COST.owned);
      add('', COST.bare);
      if (++pairs >= MOST_PAIRS) return found;
    }
  }
  return found;
}
