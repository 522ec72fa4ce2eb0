import type { Delimiter, StateInline } from 'markdown-it';

/** markdown-it pairs delimiters whose markers are equal, so `~` and `~~` each get their own. */
const SINGLE = -1;
const DOUBLE = -2;

/** GFM strikes text between runs of one or two tildes. markdown-it's own rule knows only two. */
export function scanTildes(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '~') return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  state.push('text', '', 0).content = '~'.repeat(length);
  if (length <= 2) {
    const marker = length === 1 ? SINGLE : DOUBLE;
    state.delimiters.push({ marker, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  }
  state.pos += length;
  return true;
}

function markPairs({ tokens }: StateInline, delimiters: Delimiter[]): void {
  for (const { marker, token, end } of delimiters) {
    if ((marker !== SINGLE && marker !== DOUBLE) || end < 0) continue;
    const opener = tokens[token];
    const closer = tokens[delimiters[end]?.token ?? -1];
    if (!opener || !closer) continue;
    Object.assign(opener, { type: 's_open', nesting: 1, content: '' });
    Object.assign(closer, { type: 's_close', nesting: -1, content: '' });
  }
}

export function pairTildes(state: StateInline): void {
  markPairs(state, state.delimiters);
  for (const meta of state.tokens_meta) if (meta?.delimiters) markPairs(state, meta.delimiters);
}
