import { Tokenizer } from 'htmlparser2';

const UNSEEN_TAGS = /^(?:script|style)$/i;
const LINE_TAGS = /^(?:br|p|div|li|tr|td|th|dt|dd|h[1-6]|summary|caption|figcaption|blockquote|pre)$/i;

const ignore = () => {};

/** The visible text of raw HTML. The tokenizer keeps no stack of open tags, so deep nesting costs nothing. */
export function htmlText(html: string): string {
  let text = '';
  let unseen = false;
  const add = (part: string) => {
    if (!unseen) text += part;
  };
  const meetTag = (opens: boolean) => (start: number, end: number) => {
    const tag = html.slice(start, end);
    if (UNSEEN_TAGS.test(tag)) unseen = opens;
    else if (LINE_TAGS.test(tag)) add('\n');
  };
  const tokenizer = new Tokenizer(
    {},
    {
      ontext: (start, end) => add(html.slice(start, end)),
      ontextentity: (codePoint) => add(String.fromCodePoint(codePoint)),
      onopentagname: meetTag(true),
      onclosetag: meetTag(false),
      onattribdata: ignore,
      onattribentity: ignore,
      onattribend: ignore,
      onattribname: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onopentagend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  const lines = text.split('\n').map((line) => line.trim());
  return lines.filter(Boolean).join('\n');
}
