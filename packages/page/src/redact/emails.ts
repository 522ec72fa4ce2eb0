import type { Span } from './span.ts';

/** Scripts that are written without spaces are left out, or an address would take its sentence with it. */
const LETTER = String.raw`\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d`;
/** The bounds are those of the mail standards. The pattern is tried at an `@` only. */
const ADDRESS = new RegExp(
  String.raw`(?<=([${LETTER}][${LETTER}._%+'-]{0,63}))@(?:[${LETTER}-]{1,63}\.){1,8}(xn--[a-z\d-]{2,59}|[a-z]{2,24}|\p{sc=Cyrillic}{2,8})`,
  'iuy',
);
/** `logo@2x.png` and `lib@2.min.js` are files. */
const FILE = /^(?:png|jpe?g|gif|svg|webp|avif|ico|bmp|m?js|css|json|map|woff|ttf|mp|webm|pdf|html?|tgz)$/i;

export function* findEmails(text: string): Generator<Span> {
  for (let at = text.indexOf('@'); at >= 0; at = text.indexOf('@', at + 1)) {
    ADDRESS.lastIndex = at;
    const [domain, local, ending = ''] = ADDRESS.exec(text) ?? [];
    if (!domain || !local || FILE.test(ending)) continue;
    yield { start: at - local.length, end: at + domain.length, kind: 'email' };
  }
}
