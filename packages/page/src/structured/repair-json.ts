/** Space, comments, and the wrappers that hide a script from old parsers. */
const IGNORED = /\s+|\/\/ *<!\[CDATA\[|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|<!--|-->|<!\[CDATA\[/y;
const BARE_WORD = /[\w$@.+-]+/y;
const BEFORE_COLON = /\s*:/y;
/** What may follow a string. Any other quotation mark is part of the text. */
const AFTER_STRING =
  /\s*(?:[:}\]]|\/[/*]|,\s*(?:["'{}[\],]|\/[/*]|(?:-?\d[\d.eE+-]*|true|false|null)\s*[,\]]|[\w$@]+\s*:\s*["'{[\d]))|[^\S\n]*\n\s*"|\s*"[\w@]+"\s*:/y;
const SLIP_IN_STRING = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[\s\S])|[^ -\uffff]|"/g;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function repairSlip(slip: string): string {
  if (/^\\(?:["\\/bfnrt]|u.{4})$/.test(slip)) return slip;
  if (/^\\x../.test(slip)) return `\\u00${slip.slice(2)}`;
  return slip === "\\'" ? "'" : JSON.stringify(slip).slice(1, -1);
}

function endOfString(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === text[start] && matchAt(AFTER_STRING, text, at + 1) !== undefined) return at + 1;
  }
  return undefined;
}

/** The token that starts here, as strict JSON, and where it ends. */
function scalarAt(text: string, at: number): { json: string; end: number } | undefined {
  if (text[at] === '"' || text[at] === "'") {
    const end = endOfString(text, at);
    if (end === undefined) return undefined;
    return { json: `"${text.slice(at + 1, end - 1).replace(SLIP_IN_STRING, repairSlip)}"`, end };
  }
  const word = matchAt(BARE_WORD, text, at);
  if (!word) return undefined;
  const end = at + word.length;
  return { json: matchAt(BEFORE_COLON, text, end) ? `"${word}"` : word, end };
}

/** Rewrites each top-level object or array with strict punctuation, in one pass. Empty if that cannot be done. */
export function repairJson(text: string): string[] {
  const values: string[] = [];
  let json = '';
  let depth = 0;
  let afterValue = false;
  let afterScalar = false;
  for (let at = 0; at < text.length; ) {
    const ignored = matchAt(IGNORED, text, at);
    const character = text.charAt(at);
    let end = at + 1;
    if (ignored) end = at + ignored.length;
    else if (character === '{' || character === '[') {
      json += afterValue && depth > 0 ? `,${character}` : character;
      depth++;
      afterValue = afterScalar = false;
    } else if (depth === 0) {
      if (!',;}]>'.includes(character)) return [];
    } else if (character === '}' || character === ']') {
      json += character;
      afterValue = true;
      if (--depth === 0) {
        values.push(json);
        json = '';
      }
    } else if (character === ':') {
      json += character;
      afterValue = afterScalar = false;
    } else if (character === ',') afterScalar = false;
    else {
      const scalar = scalarAt(text, at);
      // `[1 299]` may be one number, so a missing comma is supplied only before a string.
      if (!scalar || (afterScalar && !scalar.json.startsWith('"'))) return [];
      json += afterValue ? `,${scalar.json}` : scalar.json;
      afterValue = afterScalar = true;
      end = scalar.end;
    }
    at = end;
  }
  return depth === 0 ? values : [];
}
