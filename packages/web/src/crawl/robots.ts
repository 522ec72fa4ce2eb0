import { LIMITS, ROBOTS_REASON } from '@sheaf/contract';
import { normalizeEscapes } from './escapes.ts';
import { decodeText, linesOf } from './text.ts';

interface Rule {
  allows: boolean;
  pattern: string;
  /** The text between its wildcards. */
  pieces: string[];
  isAnchored: boolean;
}

interface Group {
  agents: string[];
  rules: Rule[];
  delaySeconds?: number;
}

/** A robots.txt (RFC 9309) as plain data. */
export interface RobotsFile {
  groups: Group[];
  sitemaps: string[];
}

export interface RobotsRules {
  /** Why an address of this origin may not be fetched, if it may not. */
  refusal(url: string): string | undefined;
  crawlDelayMs: number;
}

/** Each ends a list of agents. A group may hold a delay alone, and the next one's rules are then not its own. */
const GROUP_FIELDS = new Set(['allow', 'disallow', 'crawl-delay']);

/** Each rule with a wildcard may scan the whole address. This many characters in all take tens of milliseconds. */
const MAX_SCANNED = 10_000_000;
// Enough of a rule to find it in the file.
const SHOWN_RULE_LENGTH = 100;

/** `Sheaf/1.0 (+https://…)` is `sheaf`. */
const productToken = (agent: string) => /^[\w*-]*/.exec(agent.trim())?.[0].toLowerCase() ?? '';

/** In an address, `*` and `$` are plain characters, which a rule writes as escapes. */
const comparable = (text: string) => normalizeEscapes(text).replaceAll('*', '%2A').replaceAll('$', '%24');

function ruleOf(allows: boolean, written: string): Rule {
  const pattern = normalizeEscapes(/^[/*]/.test(written) ? written : `/${written}`);
  const isAnchored = pattern.endsWith('$');
  return {
    allows,
    pattern,
    isAnchored,
    pieces: (isAnchored ? pattern.slice(0, -1) : pattern).split(/\*+/).map(comparable),
  };
}

export function parseRobots(body: Uint8Array): RobotsFile {
  const lines = linesOf(decodeText(body.subarray(0, LIMITS.robotsBytes)));
  // A rule that was cut short would cover more than it says.
  if (body.length > LIMITS.robotsBytes) lines.pop();
  const file: RobotsFile = { groups: [], sitemaps: [] };
  let isNamingAgents = false;
  for (const line of lines) {
    const [, field = '', rest = ''] = /^([\w-]+)\s*:([^#]*)/.exec(line.trimStart()) ?? [];
    const [name, value] = [field.toLowerCase(), rest.trim()];
    if (name === 'sitemap' && value) file.sitemaps.push(value);
    if (name === 'user-agent' && !isNamingAgents) {
      file.groups.push({ agents: [], rules: [] });
      isNamingAgents = true;
    }
    const group = file.groups.at(-1);
    if (!group) continue;
    if (name === 'user-agent') group.agents.push(productToken(value));
    if (!GROUP_FIELDS.has(name)) continue;
    isNamingAgents = false;
    if (name !== 'crawl-delay' && value) group.rules.push(ruleOf(name === 'allow', value));
    else if (Number(value) > 0) group.delaySeconds = Number(value);
  }
  return file;
}

/** Taking each piece at its first place is always right, so nothing is tried twice. */
function fits({ pieces, isAnchored }: Rule, path: string): boolean {
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    const isLast = isAnchored && index === pieces.length - 1;
    const found = isLast ? path.length - piece.length : index === 0 ? 0 : path.indexOf(piece, at);
    if (found < at || (index === 0 && found > 0) || !path.startsWith(piece, found)) return false;
    at = found + piece.length;
  }
  return true;
}

/** The groups that name the agent, or else those for everyone. The longest rule decides, and Allow wins a tie. */
export function rulesFor({ groups }: RobotsFile, agent: string): RobotsRules {
  const naming = (token: string) => groups.filter(({ agents }) => agents.includes(token));
  const own = naming(productToken(agent));
  const chosen = own.length ? own : naming('*');
  const scanning = chosen.reduce((sum, { rules }) => sum + rules.filter(({ pieces }) => pieces.length > 1).length, 0);
  const delaySeconds = chosen.reduce((most, group) => Math.max(most, group.delaySeconds ?? 0), 0);
  return {
    crawlDelayMs: Math.round(Math.min(delaySeconds, LIMITS.crawlDelaySeconds) * 1000),
    refusal(url) {
      const { pathname, search, href } = new URL(url);
      if (pathname === '/robots.txt') return undefined;
      const path = comparable(pathname + (search || (href.endsWith('?') ? '?' : '')));
      if (scanning * path.length > MAX_SCANNED)
        return `${ROBOTS_REASON} has too many wildcard rules to check so long an address`;
      const weight = (rule: Rule) => rule.pattern.length * 2 + Number(rule.allows);
      let best: Rule | undefined;
      for (const { rules } of chosen)
        for (const rule of rules) if ((!best || weight(rule) > weight(best)) && fits(rule, path)) best = rule;
      if (!best || best.allows) return undefined;
      return `${ROBOTS_REASON} forbids it (Disallow: ${best.pattern.slice(0, SHOWN_RULE_LENGTH)})`;
    },
  };
}
