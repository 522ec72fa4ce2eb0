/** Sitemaps and robots.txt are UTF-8 by their standards, but an editor may have saved them as UTF-16. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
