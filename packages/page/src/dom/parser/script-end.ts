/**
 * Where a script's text ends. Old pages wrap a script in `<!-- -->` and write another script from inside it;
 * that inner `</script>` ends nothing (HTML standard, 13.2.5.27).
 */
export function scriptEnd(html: string, start: number): number {
  const marks = /<!(?=--)|-->|<\/?script(?=[\s/>])/gi;
  marks.lastIndex = start;
  let inComment = false;
  let inInnerScript = false;
  for (let match = marks.exec(html); match; match = marks.exec(html)) {
    const [mark] = match;
    if (mark === '<!') inComment = true;
    else if (mark === '-->') inComment = inInnerScript = false;
    else if (mark[1] !== '/') inInnerScript = inComment;
    else if (inInnerScript) inInnerScript = false;
    else return match.index;
  }
  return html.length;
}
