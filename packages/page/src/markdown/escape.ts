const MAY_BE_MARKUP = /[\\*`[\]_<&~]/;
/** An underscore inside a word, `a < b`, `R&D` and `~5` are safe, and read better left alone. */
const MARKUP = /[\\*`[\]]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|<(?! )|&(?=#?\w{1,32};)|(?<! )~|~(?!\w)/gu;
const BLOCK_MARKER = /^(?:#{1,6}(?= |$)|>|\+(?= |$)|-(?=[ |:-]|$)|=+ *$|[|:][ |:-]*$)/gm;
const ITEM_NUMBER = /^(\d{1,9})([.)])(?= |$)/gm;

export const escapeText = (text: string): string => (MAY_BE_MARKUP.test(text) ? text.replace(MARKUP, '\\$&') : text);

/** Keeps the start of each line from being read as a heading, a quote, a list or a table. */
export function escapeLineStarts(markdown: string): string {
  if (!/^[#>+=|:\d-]/m.test(markdown)) return markdown;
  return markdown.replace(BLOCK_MARKER, '\\$&').replace(ITEM_NUMBER, '$1\\$2');
}

export const escapeAddress = (address: string): string =>
  address.replace(/[\s<>`]/g, encodeURIComponent).replace(/[\\()]|&(?=#?\w{1,32};)/g, '\\$&');

/** A run of backticks longer than any in the code. */
export function backticksFor(code: string, atLeast: number): string {
  let length = atLeast;
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return '`'.repeat(length);
}
