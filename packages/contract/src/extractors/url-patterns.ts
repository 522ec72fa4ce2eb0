/** `*` is any run of characters. Taking each piece at its first place is right for such globs, and never backtracks. */
function matchesGlob(glob: string, text: string): boolean {
  const [first = '', ...pieces] = glob.split(/\*+/);
  const last = pieces.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let from = first.length;
  for (const piece of pieces) {
    const at = text.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  return text.endsWith(last) && text.length - last.length >= from;
}

function decoded(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

/** The ways in which a pattern may write this address: its path, or all of it, with or without the scheme and query. */
function spellingsOf({ protocol, host, pathname, search }: URL): string[] {
  const paths = [pathname, pathname + search].flatMap((path) => [path, decoded(path)]);
  return [...new Set(paths)].flatMap((path) => [path, host + path, `${protocol}//${host}${path}`]);
}

/** The name whose pattern fits `url` with the most literal characters. A tie goes to the first in the alphabet. */
export function pickByUrl(patternsByName: Map<string, string[]>, url: string): string | undefined {
  const spellings = URL.canParse(url) ? spellingsOf(new URL(url)) : [];
  let best: { name: string; weight: number } | undefined;
  for (const [name, patterns] of patternsByName) {
    for (const pattern of patterns.filter((glob) => spellings.some((text) => matchesGlob(glob, text)))) {
      const weight = pattern.replaceAll('*', '').length;
      if (!best || weight > best.weight || (weight === best.weight && name < best.name)) best = { name, weight };
    }
  }
  return best?.name;
}
