/** The range without its outer white space. The first line keeps its indentation, which has meaning in Markdown. */
export function trimRange(text: string, from: number, to: number): { start: number; end: number } {
  const kept = text.slice(from, to).trimEnd();
  const indent = kept.length - kept.trimStart().length;
  const lineStart = from + kept.lastIndexOf('\n', indent) + 1;
  const startsLine = lineStart === 0 || text[lineStart - 1] === '\n';
  return { start: startsLine ? lineStart : from + indent, end: from + kept.length };
}
