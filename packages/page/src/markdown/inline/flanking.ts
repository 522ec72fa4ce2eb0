import type { Piece } from './line.ts';

/** CommonMark (6.2) lets a `*` open or close emphasis according to the sort of character on each side of it. */
export type Side = 'space' | 'punctuation' | 'word';

const NOT_WORD = /[\s\p{P}\p{S}]/u;
const LEADING = /^[\s\p{P}\p{S}]+/u;
/** The last letter and what follows it. A pattern that began with the punctuation would be quadratic. */
const TRAILING = /[^\s\p{P}\p{S}]([\s\p{P}\p{S}]+)$/u;

function sideOf(character = ' '): Side {
  if (character === ' ') return 'space';
  return NOT_WORD.test(character) ? 'punctuation' : 'word';
}

export function startOf({ kind, value }: Piece): Side {
  if (kind === 'text') return sideOf([...value.slice(0, 2)][0]);
  return kind === 'break' ? 'space' : 'punctuation';
}

export function endOf({ kind, value }: Piece): Side {
  if (kind === 'text') return sideOf([...value.slice(-2)].at(-1));
  return kind === 'break' ? 'space' : 'punctuation';
}

/** Whether a delimiter works between the emphasised text's edge and what lies outside it. */
export const flanks = (inside: Side, outside: Side): boolean =>
  inside === 'word' || (inside === 'punctuation' && outside !== 'word');

/** Gives the punctuation at the edges of emphasised text pieces of its own, so that it can be left outside. */
export function splitEdges(piece: Piece): Piece[] {
  if (!piece.marks || piece.kind !== 'text') return [piece];
  const { value } = piece;
  const leading = LEADING.exec(value)?.[0] ?? '';
  const trailing = TRAILING.exec(value)?.[1] ?? '';
  if (!leading && !trailing) return [piece];
  const core = value.slice(leading.length, value.length - trailing.length);
  const parts = [...leading.split(/( )/), core, ...trailing.split(/( )/)];
  return parts.filter(Boolean).map((part) => ({ ...piece, value: part }));
}
