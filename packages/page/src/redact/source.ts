import { Element } from '../dom/nodes.ts';
import { VOID } from '../dom/tags.ts';
import { isHidden } from '../dom/text.ts';
import { redactAttribute, seamOf } from './markup.ts';
import { type Piece, redactCode, redactPieces, redactText } from './text.ts';

/** Every branch takes the rest of the text if it is never closed, so nothing is read twice. */
const OPENING = /<!--[\s\S]*?(?:-->|$)|<(\/?)([a-z][^\s/<>@]*)(?=[\s/>])/gi;
const ATTRIBUTE = /([\s/]*)(?:([^\s/>][^\s/>=]*)(?:(\s*=\s*)(?:(")([^"]*)"?|(')([^']*)'?|([^\s>]*)))?|>|$)/y;

/** Reads a tag's attributes from `start`, up to and with its `>`. */
function readTag(html: string, name: string, start: number): { element: Element; written: string; end: number } {
  const found: RegExpExecArray[] = [];
  ATTRIBUTE.lastIndex = start;
  let end = start;
  for (let match = ATTRIBUTE.exec(html); match; match = match[2] ? ATTRIBUTE.exec(html) : null) {
    found.push(match);
    end += match[0].length;
  }
  const valueIn = (match: RegExpExecArray) => match[5] ?? match[7] ?? match[8] ?? '';
  const element = new Element(
    name,
    found.flatMap((match) => (match[2] ? [match[2].toLowerCase(), valueIn(match)] : [])),
  );
  const written = found.map((match) => {
    const [whole, space, key, equals] = match;
    if (!key || !equals) return redactText(whole);
    const value = valueIn(match);
    const opening = `${space}${key}${equals}${match[4] ?? match[6] ?? ''}`;
    return opening + redactAttribute(element, key.toLowerCase(), value) + whole.slice(opening.length + value.length);
  });
  return { element, written: written.join(''), end };
}

/** HTML as it was written, but for the masks. */
export function redactSource(html: string): string {
  const output: Piece[] = [];
  const pieces: Piece[] = [];
  /** The last start tag of each name, which an end tag most likely closes. */
  const opened = new Map<string, Element>();
  let hider: Element | undefined;
  let at = 0;
  const addText = (end: number) => {
    const piece = { text: html.slice(at, end), isHidden: hider !== undefined };
    if (piece.text) for (const list of [output, pieces]) list.push(piece);
  };
  OPENING.lastIndex = 0;
  for (let match = OPENING.exec(html); match; match = OPENING.exec(html)) {
    const [opening, slash, tagName] = match;
    addText(match.index);
    at = match.index + opening.length;
    if (!tagName) {
      // Comments hold whole stretches of markup.
      const inner = opening.slice('<!--'.length);
      output.push({ text: `<!--${inner.includes('<!--') ? redactText(inner) : redactSource(inner)}` });
    } else {
      const name = tagName.toLowerCase();
      const { element, written, end } = readTag(html, name, at);
      output.push({ text: opening + written });
      at = end;
      if (!slash) opened.set(name, element);
      if (slash && hider?.name === name) hider = undefined;
      else if (!(element.flags & VOID) && isHidden(element)) hider ??= element;
      pieces.push(...seamOf(opened.get(name) ?? element, !slash));
      if (!slash && name === 'script') {
        const close = /<\/script|$/gi;
        close.lastIndex = end;
        at = close.exec(html)?.index ?? html.length;
        output.push({ text: redactCode(html.slice(end, at)) });
      }
    }
    OPENING.lastIndex = at;
  }
  addText(html.length);
  redactPieces(pieces);
  return output.map(({ text }) => text).join('');
}
